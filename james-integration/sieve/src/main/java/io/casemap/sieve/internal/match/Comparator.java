package io.casemap.sieve.internal.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.internal.Ascii;
import io.casemap.sieve.internal.regex.Alphabet;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A comparator of Sieve (RFC 5228 section 2.7.3): a collation, or a host's own code.
 *
 * @param seesSearchedTexts whether a test sees the texts that IMAP's search sees, such as HTML as
 *     it is shown. True of our {@link #COLLATIONS}
 */
public record Comparator(
    String name, Alphabet alphabet, boolean seesSearchedTexts, @Nullable Foreign foreign) {
  public static final Comparator OCTET = of(Collation.OCTET, false);
  public static final Comparator ASCII_CASEMAP = of(Collation.ASCII_CASEMAP, false);
  public static final Comparator ASCII_NUMERIC = of(Collation.ASCII_NUMERIC, false);

  /** Those that jSieve has too, by their names. */
  public static final Map<String, Comparator> BASIC =
      Map.of(
          OCTET.name, OCTET, ASCII_CASEMAP.name, ASCII_CASEMAP, ASCII_NUMERIC.name, ASCII_NUMERIC);

  /**
   * jSieve's i;ascii-casemap, on which stored scripts rely. Unlike that of RFC 4790, it joins É
   * with é, and SS with ß.
   */
  public static final Comparator UPPER_CASE =
      new Comparator(
          ASCII_CASEMAP.name,
          new Alphabet(Collation.ASCII_CASEMAP, text -> text.toUpperCase(Locale.ROOT)),
          false,
          null);

  /** Every collation of the core that jSieve does not have, by its name. */
  public static final Map<String, Comparator> COLLATIONS =
      Collation.matching("*").stream()
          .filter(each -> !BASIC.containsKey(each.name()))
          .collect(Collectors.toUnmodifiableMap(Collation::name, each -> of(each, true)));

  /** What our collations fall back to on text that was not converted (RFC 5255 section 4.6). */
  static final Comparator UNCONVERTED = of(Collation.OCTET, true);

  /** A comparator that a host has registered with jSieve. It has :is, :contains and :matches. */
  public interface Foreign {
    boolean test(MatchType type, String value, String key);
  }

  private static Comparator of(Collation collation, boolean seesSearchedTexts) {
    return new Comparator(collation.name(), Alphabet.of(collation), seesSearchedTexts, null);
  }

  public void checkOperation(MatchType type) {
    if (foreign != null && !type.isBasic()) {
      throw new ScriptException(name + " cannot be used with " + type);
    }
    if (type.needsSubstring() && !alphabet.collation().supportsSubstring()) {
      throw new ScriptException(name + " has no substring operation for " + type);
    }
  }

  Key keyOf(Value value) {
    if (seesSearchedTexts) {
      return value.text().key(alphabet.collation()).key();
    }
    byte[] octets = value.text().octets();
    boolean isAscii = Ascii.endOfAscii(octets, 0) == octets.length;
    return isAscii ? alphabet.collation().key(octets, UTF_8) : keyOf(value.toString());
  }

  Key keyOf(String text) {
    return alphabet.collation().key(alphabet.first().apply(text));
  }
}
