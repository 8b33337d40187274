package io.casemap.cli.mail;

import io.casemap.cli.stores.Origin;
import io.casemap.cli.stores.StoredMail;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.internal.mime.MailMessage;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;

/** A message's row in a table. */
public record MailRow(int number, Origin origin, Instant date, String from, String subject) {
  private static final String HEADING = "     #  date              from                  subject";

  private static final int FROM_WIDTH = 20;
  private static final int SUBJECT_WIDTH = 32;

  private static final Pattern WIDE =
      Pattern.compile("[\\p{IsHan}\\p{IsHangul}\u3000-\u30FF\uFF01-\uFF60\\x{1F300}-\\x{1FAFF}]");
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);

  public static MailRow of(StoredMail mail, MailMessage message) throws IOException {
    String from =
        message.repaired().addresses("From").stream()
            .findFirst()
            .map(address -> address.display().toString())
            .orElse("");
    String subject = message.repaired().value("Subject").toString();
    return new MailRow(mail.number(), mail.origin(), message.sentDate(), from, subject);
  }

  public MailRow withoutOrigin() {
    return new MailRow(number, new Origin("", "", true), date, from, subject);
  }

  String heading() {
    return origin.isOnlyFile() ? HEADING : HEADING + gapAfter("subject") + "folder: file";
  }

  /** A row under {@link #heading}, with {@code indent} before the subject. */
  public String asText(String indent) {
    String shown = indent + plain(subject);
    return String.format(
            Locale.ROOT,
            "%6d  %s  %s  %s%s",
            number,
            DATE.format(date),
            fit(plain(from)),
            shown,
            origin.isOnlyFile() ? "" : gapAfter(shown) + plain(origin.toString()))
        .stripTrailing();
  }

  private static String plain(String text) {
    return Terminal.escape(text.replace('\t', ' '));
  }

  private static String gapAfter(String subject) {
    return " "
        .repeat(2 + Math.max(0, SUBJECT_WIDTH - subject.codePoints().map(MailRow::columns).sum()));
  }

  /** The width on a terminal: two columns for East Asian characters, none for marks. */
  private static int columns(int codePoint) {
    if (Character.getType(codePoint) == Character.NON_SPACING_MARK) {
      return 0;
    }
    return codePoint >= 0x1100 && WIDE.matcher(Character.toString(codePoint)).matches() ? 2 : 1;
  }

  /** Cuts or pads to the column's width. */
  private static String fit(String text) {
    StringBuilder cell = new StringBuilder();
    int width = 0;
    for (int codePoint : text.codePoints().toArray()) {
      int columns = columns(codePoint);
      if (width + columns >= FROM_WIDTH) {
        return cell + "…" + " ".repeat(FROM_WIDTH - width - 1);
      }
      cell.appendCodePoint(codePoint);
      width += columns;
    }
    return cell + " ".repeat(FROM_WIDTH - width);
  }
}
