package io.casemap.cli.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.casemap.cli.stores.StoredMail;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.Hit;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes messages as a table, as JSON Lines or as an mbox. */
final class MailOutput {
  /** The values of --output. */
  enum Form {
    TABLE,
    JSON,
    MBOX
  }

  private final Terminal terminal;
  private final Form form;
  private boolean headed;

  MailOutput(Terminal terminal, Form form) {
    this.terminal = terminal;
    this.form = form;
  }

  boolean showsExcerpts() {
    return form == Form.JSON || (form == Form.TABLE && terminal.outIsScreen());
  }

  MailRow rowOf(StoredMail mail, MailMessage message, @Nullable Hit hit) throws IOException {
    return MailRow.of(
        mail,
        message,
        hit,
        form == Form.JSON ? MailJson.Envelope.of(message) : null,
        form == Form.MBOX ? mail : null);
  }

  /** The indent is for the table, and the numbers are for JSON. */
  void print(MailRow row, String indent, Map<String, Integer> numbers) throws IOException {
    switch (form) {
      case JSON -> terminal.println(MailJson.of(row, numbers));
      case MBOX -> printMbox(requireNonNull(row.whole()));
      default -> printRow(row, indent);
    }
  }

  private void printRow(MailRow row, String indent) throws IOException {
    if (!headed) {
      headed = true;
      terminal.println(row.heading());
    }
    terminal.println(row.asText(indent));
    Hit hit = row.hit();
    if (hit != null) {
      BitSet matched = new BitSet();
      hit.matches().forEach(match -> matched.set(match.start(), match.end()));
      String place = hit.kind() == Hit.Kind.FILE_NAME ? "file name" : hit.name();
      terminal.println(
          " ".repeat(8)
              + (place.isEmpty() ? "" : Terminal.escape(place) + ": ")
              + Terminal.highlight(hit.excerpt(), matched));
    }
  }

  /** Writes mboxrd, which also quotes ">From " lines, so that the message reads back the same. */
  private void printMbox(StoredMail mail) throws IOException {
    DateTimeFormatter asctime =
        DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss uuuu", Locale.US)
            .withZone(ZoneOffset.UTC);
    terminal.println("From MAILER-DAEMON " + asctime.format(mail.arrival()));
    String text = mail.withFlagFields();
    Pattern quoted = Pattern.compile(">*+From ");
    for (int start = 0; start < text.length(); ) {
      int end = text.indexOf("\r\n", start);
      String line = text.substring(start, end < 0 ? text.length() : end);
      terminal.printText(
          quoted.matcher(line).lookingAt() ? ">" : "", new Text(line.getBytes(ISO_8859_1), false));
      start += line.length() + 2;
    }
    terminal.println("");
  }
}
