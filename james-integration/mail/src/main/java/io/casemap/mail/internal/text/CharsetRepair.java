package io.casemap.mail.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.charset.LenientCharsets;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The reading that charset.repair adds to a text. It is a list of charsets to try in turn, like the
 * standard reading, so a text of any length is repaired as it streams by.
 */
public final class CharsetRepair {
  /** Bounded by the number of charsets. */
  private static final Map<Charset, Traits> TRAITS = new ConcurrentHashMap<>();

  private record Traits(boolean singleOctet, Charset replacing, Charset unlessUtf8) {}

  private CharsetRepair() {}

  /**
   * The charsets of the repaired reading, given those of the standard one. The last never fails.
   */
  public static List<Charset> charsets(List<Charset> standard, MailRules rules) {
    if (standard.isEmpty()) {
      return charsets(rules.charsetsFor(""), rules);
    }
    Charset labelled = standard.get(0);
    Charset fallback = rules.fallbackCharset();
    if (!labelled.equals(UTF_8) || fallback == null) {
      return isSingleOctet(labelled)
          ? List.of(UTF_8, labelled, replacing(labelled))
          : List.of(labelled, replacing(labelled));
    }
    boolean unlabelled = standard.equals(rules.charsetsFor(""));
    return unlabelled
        ? List.of(UTF_8, fallback, replacing(fallback))
        : List.of(UTF_8, traits(fallback).unlessUtf8, replacing(UTF_8));
  }

  /** The charset that repairs a text, or null if the standard reading is right. */
  public static @Nullable Charset of(Decodings text, List<Charset> standard, MailRules rules) {
    Charset fitting = text.firstFitting(standard);
    if (fitting == null) {
      return text.firstFitting(charsets(standard, rules));
    }
    return isSingleOctet(fitting) && !text.fits(US_ASCII) && text.fits(UTF_8) ? UTF_8 : null;
  }

  private static boolean isSingleOctet(Charset charset) {
    return traits(charset).singleOctet;
  }

  /** Gives U+FFFD for an invalid sequence. */
  public static Charset replacing(Charset charset) {
    return traits(charset).replacing;
  }

  private static Traits traits(Charset charset) {
    return TRAITS.computeIfAbsent(
        charset,
        key ->
            new Traits(
                LenientCharsets.isSingleOctet(key) && Text.keepsAscii(key),
                LenientCharsets.replacing(key),
                LenientCharsets.unlessUtf8(key)));
  }
}
