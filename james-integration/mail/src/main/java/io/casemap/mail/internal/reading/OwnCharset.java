package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.charset.CharsetLabels;
import io.casemap.mail.internal.text.Text;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The charset that an HTML text names for itself. */
final class MetaCharset {
  private static final int LONGEST_HEAD = 64 * 1024;
  private static final Pattern META =
      Pattern.compile("(?is)<meta[\\s/][^<>]*?charset\\s*+=[\\s\"']*+([\\w:.-]+)");

  private MetaCharset() {}

  /** Empty if it names none, or is plainly UTF-8: programs convert a page and leave its tags. */
  static Optional<Charset> of(byte[] html) {
    if (Text.isPlainlyUtf8(html)) {
      return Optional.empty();
    }
    String head = new String(html, 0, Math.min(html.length, LONGEST_HEAD), ISO_8859_1);
    Matcher meta = META.matcher(head);
    int tag = head.indexOf('<');
    while (tag >= 0) {
      int next = tag + 1;
      if (head.startsWith("<!--", tag)) {
        int end = head.indexOf("-->", tag + 4);
        next = end < 0 ? head.length() : end;
      } else if (head.regionMatches(true, tag, "<meta", 0, 5)
          && meta.region(tag, head.length()).lookingAt()) {
        Charset charset =
            CharsetLabels.isUninformative(meta.group(1))
                ? null
                : CharsetLabels.resolve(meta.group(1));
        // The tag itself was read as ASCII, so a claim of UTF-16 or the like is wrong.
        if (charset != null && Text.keepsAscii(charset)) {
          return Optional.of(charset);
        }
      }
      tag = head.indexOf('<', next);
    }
    return Optional.empty();
  }
}
