package io.casemap.sieve.internal.delivery;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.header.Header;
import io.casemap.sieve.internal.run.Variables;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.james.mime4j.codec.EncoderUtil;
import org.apache.james.mime4j.codec.QuotedPrintableOutputStream;
import org.apache.james.mime4j.util.MimeUtil;

/** The header of an automatic message about an incoming one (RFC 3834). Any text stays text. */
final class Draft {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEE, d MMM uuuu HH:mm:ss Z", Locale.US);
  private static final Pattern MESSAGE_ID = Pattern.compile("<[!-;=?-~]{1,900}>");
  private static final Pattern PLAIN_LINE = Pattern.compile("[\t -~]{0,998}");
  private static final Pattern CONTROLS = Pattern.compile("\\p{Cntrl}+");

  /** Short enough for a line of its own, even if it cannot be folded. */
  private static final int MOST_CHARACTERS = 900;

  private static final int MOST_REFERENCES = 20;

  private final StringBuilder header = new StringBuilder();

  Draft(Incoming about, WrittenAddress from, String to, String subject) throws IOException {
    field("Date", now());
    field("Message-ID", "<" + UUID.randomUUID() + "@" + about.domain() + ">");
    String name = EncoderUtil.encodeAddressDisplayName(oneLine(from.name()));
    field("From", from.name().isEmpty() ? from.address() : name + " <" + from.address() + ">");
    field("To", to);
    field("Subject", unstructured(oneLine(subject)));
    String id = messageId(about);
    if (!id.isEmpty()) {
      field("In-Reply-To", id);
      field("References", references(about.message().header(), id));
    }
    field("Auto-Submitted", "auto-replied");
    field("MIME-Version", "1.0");
  }

  /** Ends the message with a MIME entity: its own fields, an empty line and its content. */
  byte[] with(String entity) {
    return (header + entity).getBytes(UTF_8);
  }

  static String textEntity(String text) throws IOException {
    String type = "Content-Type: text/plain; charset=UTF-8\r\n";
    String lines = text.lines().map(line -> line + "\r\n").collect(Collectors.joining());
    if (text.lines().allMatch(PLAIN_LINE.asMatchPredicate())) {
      return type + "\r\n" + lines;
    }
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    try (OutputStream out = new QuotedPrintableOutputStream(encoded, false)) {
      out.write(lines.getBytes(UTF_8));
    }
    return type
        + "Content-Transfer-Encoding: quoted-printable\r\n\r\n"
        + encoded.toString(US_ASCII);
  }

  static String now() {
    return DATE.format(ZonedDateTime.now(ZoneOffset.UTC));
  }

  /** With its brackets, or "" if the message has no usable one. */
  static String messageId(Incoming incoming) throws IOException {
    return idsIn(incoming.message().header(), "Message-ID").stream().findFirst().orElse("");
  }

  /** RFC 5322 section 3.6.4. */
  private static String references(Header original, String id) {
    List<String> ids = new ArrayList<>(idsIn(original, "References"));
    List<String> parents = idsIn(original, "In-Reply-To");
    if (ids.isEmpty() && parents.size() == 1) {
      ids.addAll(parents);
    }
    ids.add(id);
    return String.join(" ", ids.subList(Math.max(0, ids.size() - MOST_REFERENCES), ids.size()));
  }

  private static List<String> idsIn(Header header, String name) {
    return header.values(name).stream()
        .flatMap(value -> MESSAGE_ID.matcher(value).results())
        .map(MatchResult::group)
        .toList();
  }

  private void field(String name, String value) {
    header.append(MimeUtil.fold(name + ": " + CONTROLS.matcher(value).replaceAll(" "), 0));
    header.append("\r\n");
  }

  private static String oneLine(String text) {
    return Variables.cut(CONTROLS.matcher(text).replaceAll(" ").strip(), MOST_CHARACTERS);
  }

  /** RFC 5230 section 4.3: encoded words if and only if there is more than ASCII. */
  private static String unstructured(String line) {
    return line.chars().allMatch(c -> c < 0x80)
        ? line
        : EncoderUtil.encodeEncodedWord(
            line, EncoderUtil.Usage.TEXT_TOKEN, "Subject: ".length(), UTF_8, null);
  }
}
