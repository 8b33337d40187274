package io.casemap.mail.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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

  /** The charset that repairs a whole text, or null if the standard reading is right. */
  public static @Nullable Charset of(Decodings text, List<Charset> standard, MailRules rules) {
    Charset fitting = text.firstFitting(standard);
    if (fitting == null) {
      return text.firstFitting(charsets(standard, rules));
    }
    return isSingleOctet(fitting) && Text.isPlainlyUtf8(text.octets()) ? UTF_8 : null;
  }

  /** The charset that repairs a text with this start, and that nothing after the start can fail. */
  public static Charset judgedBy(Decodings start, List<Charset> standard, MailRules rules) {
    return replacing(requireNonNull(start.firstFitting(charsets(standard, rules))));
  }

  /**
   * A text with this start needs no repair if all of it is valid in the returned charset. Null if
   * the start is already damaged.
   */
  public static @Nullable Charset needlessIfValidIn(
      Decodings start, List<Charset> standard, MailRules rules) {
    Charset fitting = start.firstFitting(standard);
    if (fitting == null || fitting.equals(start.firstFitting(charsets(standard, rules)))) {
      return fitting;
    }
    // The label is a single-octet one and the start is also UTF-8. They agree only on ASCII.
    return US_ASCII;
  }

  private static boolean isSingleOctet(Charset charset) {
    return traits(charset).singleOctet;
  }

  private static Charset replacing(Charset charset) {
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
