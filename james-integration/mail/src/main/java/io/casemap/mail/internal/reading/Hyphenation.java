package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The readings of a document in which a word goes on after a hyphen at a line's end. Nothing tells
 * "hydro-/electric" from "INV-/2024", so one reading drops the hyphen and one keeps it.
 */
final class Hyphenation {
  /** Only so many chars around each break are read again, which keeps an index small. */
  private static final int CONTEXT = 200;

  /** A soft hyphen or a zero-width space inside a line is not seen at all. */
  private static final Pattern BREAK =
      Pattern.compile(
          "(?=[-\u2010\u00AD\u200B])(?<=[\\p{L}\\p{M}\\p{N}])"
              + "(?:([-\u2010\u00AD])[ \t\r]*+\n\\s*+|[\u00AD\u200B]++)(?=[\\p{L}\\p{N}])");

  private Hyphenation() {}

  static void handOut(byte[] utf8, TextSink sink) throws IOException {
    String text = new String(utf8, UTF_8);
    Matcher breaks = BREAK.matcher(text);
    boolean found = breaks.find();
    while (found && !sink.isSatisfied()) {
      int start = Math.max(0, breaks.start() - CONTEXT);
      int end;
      do {
        end = Math.min(text.length(), breaks.end() + CONTEXT);
        found = breaks.find();
      } while (found && breaks.start() - CONTEXT < end);
      String passage = text.substring(Text.wholeChar(text, start), Text.wholeChar(text, end));
      String joined = BREAK.matcher(passage).replaceAll("");
      String hyphenated =
          BREAK.matcher(passage).replaceAll(each -> each.group(1) == null ? "" : "-");
      for (String reading : new LinkedHashSet<>(List.of(joined, hyphenated))) {
        sink.take(TextRole.SHOWN_BODY, WhiteSpace.squeeze(reading).getBytes(UTF_8), List.of(UTF_8));
      }
    }
  }
}
