package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.Ascii;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.text.MailLabels;
import io.casemap.mail.internal.text.Text;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The charset that a text shows for itself, where its label is missing or unknown. */
final class OwnCharset {
  private static final int LONGEST_HEAD = 64 * 1024;
  private static final Pattern META =
      Pattern.compile("(?is)<meta[\\s/][^<>]*?charset\\s*+=[\\s\"']*+([\\w:.-]+)");

  private OwnCharset() {}

  static Optional<Charset> of(ContentType type, byte[] text) {
    String label = type.charset();
    boolean missing = MailLabels.isMissing(label);
    if (missing && Text.hasJisEscape(text)) {
      return Optional.ofNullable(MailLabels.resolve("iso-2022-jp"));
    }
    return type.isHtml() && (missing || MailLabels.resolve(label) == null)
        ? ofMetaTag(text)
        : Optional.empty();
  }

  /** Empty if it names none, or is plainly UTF-8: programs convert a page and leave its tags. */
  private static Optional<Charset> ofMetaTag(byte[] html) {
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
      } else if (next < head.length()
          && Ascii.toLowerCase(head.charAt(next)) == 'm'
          && meta.region(tag, head.length()).lookingAt()) {
        Charset charset = MailLabels.resolve(meta.group(1));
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
