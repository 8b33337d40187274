package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.charset.CharsetLabels;
import io.casemap.mail.internal.text.Text;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The charset that an HTML text names for itself. */
final class MetaCharset {
  private static final int LONGEST_HEAD = 64 * 1024;
  private static final Pattern COMMENT_OR_META =
      Pattern.compile(
          "(?is)<!--.*?(?:-->|\\z)|<meta[\\s/][^<>]*?charset\\s*+=[\\s\"']*+([\\w:.-]+)");

  private MetaCharset() {}

  /** Empty too if the text is plainly UTF-8: programs convert a page and leave its tags alone. */
  static Optional<Charset> of(byte[] html) {
    if (Text.isPlainlyUtf8(html)) {
      return Optional.empty();
    }
    return COMMENT_OR_META
        .matcher(new String(html, 0, Math.min(html.length, LONGEST_HEAD), ISO_8859_1))
        .results()
        .flatMap(match -> Stream.ofNullable(match.group(1)))
        .filter(label -> !CharsetLabels.isUninformative(label))
        .flatMap(label -> Stream.ofNullable(CharsetLabels.resolve(label)))
        // A tag that could be read as ASCII is wrong about UTF-16.
        .filter(Text::keepsAscii)
        .findFirst();
  }
}
