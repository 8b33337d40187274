package io.casemap.sieve.internal.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.sieve.internal.regex.Alphabet;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A comparator of Sieve (RFC 5228 section 2.7.3): a collation, or a host's own code. */
public final class Comparator {
  public static final Comparator OCTET = basic(Collation.OCTET);
  public static final Comparator ASCII_CASEMAP = basic(Collation.ASCII_CASEMAP);
  public static final Comparator ASCII_NUMERIC = basic(Collation.ASCII_NUMERIC);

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
          .filter(
              each ->
                  !Set.of(Collation.OCTET, Collation.ASCII_CASEMAP, Collation.ASCII_NUMERIC)
                      .contains(each))
          .collect(
              Collectors.toUnmodifiableMap(
                  Collation::name,
                  each -> new Comparator(each.name(), Alphabet.of(each), true, null)));

  /** What our collations fall back to on text that was not converted (RFC 5255 section 4.6). */
  static final Comparator UNCONVERTED = new Comparator(OCTET.name, Alphabet.OCTETS, true, null);

  /** A comparator that a host has registered with jSieve. It has :is, :contains and :matches. */
  public interface Foreign {
    boolean test(MatchType type, String value, String key) throws ScriptException;
  }

  private final String name;
  private final Alphabet alphabet;
  private final boolean readsAsASearch;
  private final @Nullable Foreign foreign;

  private Comparator(
      String name, Alphabet alphabet, boolean readsAsASearch, @Nullable Foreign foreign) {
    this.name = name;
    this.alphabet = alphabet;
    this.readsAsASearch = readsAsASearch;
    this.foreign = foreign;
  }

  private static Comparator basic(Collation collation) {
    return new Comparator(collation.name(), Alphabet.of(collation), false, null);
  }

  public static Comparator foreign(String name, Foreign foreign) {
    return new Comparator(name, Alphabet.OCTETS, false, foreign);
  }

  public String name() {
    return name;
  }

  public Alphabet alphabet() {
    return alphabet;
  }

  /** True of our {@link #COLLATIONS}, under which a test sees the texts that IMAP's search sees. */
  public boolean readsAsASearch() {
    return readsAsASearch;
  }

  @Nullable Foreign foreign() {
    return foreign;
  }

  public void checkOperation(MatchType type) throws ScriptException {
    if (foreign != null && !type.isBasic()) {
      throw new ScriptException(name + " cannot be used with " + type);
    }
    if (type.needsSubstring() && !alphabet.collation().supportsSubstring()) {
      throw new ScriptException(name + " has no substring operation for " + type);
    }
  }

  Key keyOf(Value value) {
    if (readsAsASearch) {
      return value.text().key(alphabet.collation()).key();
    }
    byte[] octets = value.text().octets();
    return isAscii(octets) ? alphabet.collation().key(octets, UTF_8) : keyOf(value.toString());
  }

  private static boolean isAscii(byte[] octets) {
    int all = 0;
    for (byte octet : octets) {
      all |= octet;
    }
    return all >= 0;
  }

  Key keyOf(String text) {
    return alphabet.collation().key(alphabet.first().apply(text));
  }
}
