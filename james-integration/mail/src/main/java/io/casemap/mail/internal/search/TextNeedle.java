package io.casemap.mail.internal.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Needle;
import io.casemap.mail.internal.text.TextKey;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;

/** A search string. Unconverted text is searched for it unprepared (RFC 5255 section 4.6). */
public final class TextNeedle {
  private final Needle prepared;
  private final Needle unprepared;

  public TextNeedle(Collation collation, String text) {
    prepared = collation.needle(text);
    unprepared = Collation.OCTET.needle(text);
  }

  public boolean foundIn(TextKey text) {
    return (text.converted() ? prepared : unprepared).foundIn(text.key());
  }

  /**
   * Scanners to run side by side over one text, as {@link Text#convert} would try the charsets. The
   * answer is that of the first that does not fall back, or else the last.
   */
  List<Needle.Scanner> scanners(List<Charset> charsets) {
    return Stream.concat(
            charsets.stream().map(prepared::scanner), Stream.of(unprepared.scanner(UTF_8)))
        .toList();
  }
}
