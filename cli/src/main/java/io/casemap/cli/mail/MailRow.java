package io.casemap.cli.mail;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.casemap.cli.stores.StoredMail;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.internal.mime.MailMessage;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What is shown of a message. */
public record MailRow(int number, String file, Instant date, String from, String subject) {
  public static final String HEADING = "     #  date              from                  subject";

  private static final int FROM_WIDTH = 20;
  private static final JsonFactory JSON = new JsonFactory();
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
    return new MailRow(
        mail.number(),
        mail.file(),
        message.sentDate(),
        from,
        message.repaired().value("Subject").toString());
  }

  /** A row under {@link #HEADING}, with {@code indent} before the subject. */
  public String asText(String indent) {
    return String.format(
            Locale.ROOT,
            "%6d  %s  %s  %s%s",
            number,
            DATE.format(date),
            fit(plain(from)),
            indent,
            plain(subject))
        .stripTrailing();
  }

  /** One JSON object, with some more numbers in it. */
  public String asJson(Map<String, Integer> more) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      json.writeNumberField("number", number);
      json.writeStringField("file", file);
      json.writeStringField("date", date.toString());
      json.writeStringField("from", from);
      json.writeStringField("subject", subject);
      for (Map.Entry<String, Integer> field : new TreeMap<>(more).entrySet()) {
        json.writeNumberField(field.getKey(), field.getValue());
      }
      json.writeEndObject();
    }
    return Terminal.escape(text.toString());
  }

  private static String plain(String text) {
    return Terminal.escape(text.replace('\t', ' '));
  }

  /** Cuts or pads to the column's width on a terminal, where East Asian characters take two. */
  private static String fit(String text) {
    StringBuilder cell = new StringBuilder();
    int width = 0;
    for (int codePoint : text.codePoints().toArray()) {
      String character = Character.toString(codePoint);
      int columns =
          Character.getType(codePoint) == Character.NON_SPACING_MARK
              ? 0
              : WIDE.matcher(character).matches() ? 2 : 1;
      if (width + columns >= FROM_WIDTH) {
        return cell + "…" + " ".repeat(FROM_WIDTH - width - 1);
      }
      cell.append(character);
      width += columns;
    }
    return cell + " ".repeat(FROM_WIDTH - width);
  }
}
