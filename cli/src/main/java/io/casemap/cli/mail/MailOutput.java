package io.casemap.cli.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.cli.stores.StoredMail;
import io.casemap.cli.terminal.JsonObject;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.Hit;
import io.casemap.mail.MailAddress;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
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

  /** Holds as much of a message as the form shows, until its turn comes. */
  interface Pending {
    /** The indent is for the table, and the numbers of a thread are for JSON. */
    void print(String indent, Map<String, Integer> numbers) throws IOException;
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

  /** Any thread may call it. */
  Pending prepare(StoredMail mail, MailMessage message, @Nullable Hit hit) throws IOException {
    if (form == Form.MBOX) {
      return (indent, numbers) -> printMbox(mail);
    }
    MailRow row = MailRow.of(mail, message);
    return form == Form.JSON
        ? prepareJson(row, message, hit)
        : (indent, numbers) -> printRow(row, indent, hit);
  }

  private Pending prepareJson(MailRow row, MailMessage message, @Nullable Hit hit)
      throws IOException {
    String id = message.value("Message-ID").toString().strip();
    Map<String, List<MailAddress>> addresses = new LinkedHashMap<>();
    for (String field : List.of("from", "to", "cc", "bcc")) {
      addresses.put(field, message.shownAddresses(field));
    }
    return (indent, numbers) -> {
      JsonObject json = row.origin().asJson(row.number());
      json.put("date", row.date().toString()).put("from", row.from()).put("subject", row.subject());
      new TreeMap<>(numbers).forEach(json::put);
      JsonObject fields = new JsonObject();
      addresses.forEach(
          (field, list) -> fields.put(field, list.stream().map(MailOutput::asJson).toList()));
      json.put("messageId", id.isEmpty() ? null : id).put("addresses", fields);
      if (hit != null) {
        json.put("excerpt", hit.excerpt());
      }
      json.printTo(terminal);
    };
  }

  private static JsonObject asJson(MailAddress address) {
    return new JsonObject().put("name", address.name()).put("address", address.address());
  }

  private void printRow(MailRow row, String indent, @Nullable Hit hit) throws IOException {
    if (!headed) {
      headed = true;
      terminal.println(row.heading());
    }
    terminal.println(row.asText(indent));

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
