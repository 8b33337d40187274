package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.transfer.QuotedPrintableDecoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes a text of each quoted-printable value of vCard 2.1 or vCalendar 1.0, in its own charset.
 */
final class QuotedCardValues extends Lines {
  private static final Pattern QUOTED_PROPERTY =
      Pattern.compile("(?i)(?=[^:]*?;\\s*+(?:ENCODING\\s*+=\\s*+)?QUOTED-PRINTABLE)[^:]*+:");
  private static final Pattern CHARSET = Pattern.compile("(?i);\\s*+CHARSET\\s*+=\\s*+([^;:]++)");

  private static final int LONGEST_HEAD = 500;

  private final Function<String, List<Charset>> charsets;
  private final Function<Text, OutputStream> texts;
  private final StringBuilder property = new StringBuilder();
  private boolean endsInSoftBreak;

  /** {@code charsets} gets a value's label, or "". */
  QuotedCardValues(Function<String, List<Charset>> charsets, Function<Text, OutputStream> texts) {
    this.charsets = charsets;
    this.texts = texts;
  }

  @Override
  void take(byte[] octets) throws IOException {
    String line = new String(octets, ISO_8859_1).stripTrailing();
    boolean folded = Header.isBlank(octets[0]);
    if (property.length() >= SearchableTexts.LONGEST_HELD || !(endsInSoftBreak || folded)) {
      endProperty();
    } else if (endsInSoftBreak) {
      property.setLength(property.length() - 1);
    }
    property.append(line, folded && !endsInSoftBreak && !line.isEmpty() ? 1 : 0, line.length());
    endsInSoftBreak = line.endsWith("=") && head().lookingAt();
  }

  private Matcher head() {
    return QUOTED_PROPERTY.matcher(property).region(0, Math.min(property.length(), LONGEST_HEAD));
  }

  private void endProperty() throws IOException {
    Matcher head = head();
    if (head.lookingAt()) {
      Matcher label = CHARSET.matcher(head.group());
      Text value =
          Text.convert(
              new QuotedPrintableDecoder()
                  .decodeAll(property.substring(head.end()).getBytes(ISO_8859_1)),
              charsets.apply(label.find() ? label.group(1) : ""));
      try (OutputStream out = texts.apply(value)) {
        out.write(value.octets());
      }
    }
    property.setLength(0);
  }

  @Override
  public void close() throws IOException {
    super.close();
    endProperty();
  }
}
