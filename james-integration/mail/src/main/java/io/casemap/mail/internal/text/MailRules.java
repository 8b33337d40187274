package io.casemap.mail.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.charset.CharsetLabels;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How mail is read. Past a limit, a message is searched as octets.
 *
 * @param fallbackCharset for unlabelled 8-bit text that is not UTF-8; null leaves it as octets
 * @param headerOctets the most that is parsed of one header block
 * @param mimeDepth the deepest nesting of multiparts and attached messages that is parsed
 * @param mimeParts the most parts that are parsed in one message
 */
public record MailRules(
    @Nullable Charset fallbackCharset, int headerOctets, int mimeDepth, int mimeParts) {

  public static final String DEFAULT_FALLBACK = "windows-1252";

  public static final MailRules DEFAULT =
      new MailRules(CharsetLabels.resolve(DEFAULT_FALLBACK), 1 << 20, 64, 10_000);

  /**
   * The default rules with another fallback charset, given by its label or as "none".
   *
   * @throws IllegalArgumentException if the label is unknown
   */
  public static MailRules withFallback(String label) {
    Charset charset = CharsetLabels.resolve(label);
    if (charset == null && !label.equalsIgnoreCase("none")) {
      throw new IllegalArgumentException("the fallback charset must be a known label or \"none\"");
    }
    return new MailRules(charset, DEFAULT.headerOctets, DEFAULT.mimeDepth, DEFAULT.mimeParts);
  }

  /** The charsets to try in turn on text with this label, which is "" if there is none. */
  public List<Charset> charsetsFor(String label) {
    if (CharsetLabels.isUninformative(label)) {
      return fallbackCharset == null ? List.of(UTF_8) : List.of(UTF_8, fallbackCharset);
    }
    Charset charset = CharsetLabels.resolve(label);
    return charset == null ? List.of() : List.of(charset);
  }
}
