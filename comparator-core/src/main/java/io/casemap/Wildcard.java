package io.casemap;

import io.casemap.internal.keys.CharacterUnit;
import io.casemap.internal.search.Glob;

/**
 * A pattern as in Sieve's {@code :matches}, compiled for one collation.
 *
 * <pre>{@code
 * Wildcard pattern = Collation.UNICODE_CASEMAP.wildcard("caf? *");
 * pattern.matches("CAFÉ CRÈME");  // true
 * }</pre>
 *
 * <p>The pattern must cover the whole text. {@code *} is any run and {@code ?} is one character: a
 * base with its marks, or one Hangul syllable. Under {@code i;octet} and {@code i;ascii-casemap},
 * and in text that fell back, {@code ?} is one octet (RFC 5228 section 2.7.1). A backslash makes a
 * following {@code *}, {@code ?} or backslash literal, and otherwise stands for itself. In text
 * that fell back, the pattern is also tried as it was written, like a {@link Needle}.
 *
 * <p>Matching takes linear time without {@code ?}, and at worst the product of the two lengths with
 * it. Patterns are immutable and thread-safe.
 */
public final class Wildcard {
  private final Collation collation;
  private final String pattern;
  private final Glob glob;

  Wildcard(Collation collation, String pattern) {
    this.collation = collation;
    this.pattern = pattern;
    this.glob = new Glob(pattern, literal -> collation.key(literal).sharedOctets());
  }

  /** Same as {@code matches(collation.key(text))}. */
  public boolean matches(CharSequence text) {
    return matches(collation.key(text));
  }

  /**
   * Matches a text that is already prepared.
   *
   * @throws IllegalArgumentException if the key is another collation's
   */
  public boolean matches(Key text) {
    byte[] key = collation.octetsOf(text);
    if (!text.fellBack()) {
      return glob.matches(key, collation.preparation().characterUnit());
    }
    return glob.matches(key, CharacterUnit.OCTET)
        || new Glob(pattern, collation::unprepared).matches(key, CharacterUnit.OCTET);
  }

  /** Returns the collation and the pattern, as in {@code Wildcard[i;unicode-casemap, caf? *]}. */
  @Override
  public String toString() {
    return "Wildcard[" + collation + ", " + pattern + "]";
  }
}
