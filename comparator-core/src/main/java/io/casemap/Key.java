package io.casemap;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A text as prepared by one collation. Make keys once when a text is compared many times.
 *
 * <pre>{@code
 * Key key = Collation.UNICODE_CASEMAP.key("é");
 * key.toString();                                  // "45cc81": E and a combining acute
 * key.equals(Collation.UNICODE_CASEMAP.key("É"));  // true
 * }</pre>
 *
 * <p>Keys are immutable. Their octets are fixed for a given collation and {@link
 * Collation#unicodeVersion() Unicode version}, so they can be stored and {@link
 * Collation#restoreKey restored}.
 */
public final class Key implements Comparable<Key> {
  private final Collation collation;
  private final byte[] octets;
  private final boolean fellBack;

  Key(Collation collation, byte[] octets, boolean fellBack) {
    this.collation = collation;
    this.octets = octets;
    this.fellBack = fellBack;
  }

  /** Returns the collation that made this key. */
  public Collation collation() {
    return collation;
  }

  /** Returns a copy of the octets. A reversed collation has the same ones. */
  public byte[] octets() {
    return octets.clone();
  }

  /**
   * Returns the least octets that sort after those of every key that starts with this one. A
   * database then finds texts by their prefix with {@code sort_key >= ? AND sort_key < ?}. It is
   * empty if there is no such bound, as for the empty key; leave out the second condition then.
   *
   * <pre>{@code
   * Key prefix = Collation.UNICODE_CASEMAP.key("kö");
   * prefix.octets();                   // 4b 4f cc 88
   * prefix.prefixBound();              // an Optional of 4b 4f cc 89
   * }</pre>
   */
  public Optional<byte[]> prefixBound() {
    int length = octets.length;
    while (length > 0 && octets[length - 1] == (byte) 0xFF) {
      length--;
    }
    if (length == 0) {
      return Optional.empty();
    }
    byte[] bound = Arrays.copyOf(octets, length);
    bound[length - 1]++;
    return Optional.of(bound);
  }

  /** Returns the number of octets. */
  public int length() {
    return octets.length;
  }

  /**
   * Tells whether the text could not be converted to Unicode, so that the key was made from the
   * original octets (RFC 5051 step 1(b)). This plays no part in equality or order.
   */
  public boolean fellBack() {
    return fellBack;
  }

  /**
   * Compares the octets as unsigned numbers, the other way round for a reversed collation.
   *
   * @throws IllegalArgumentException if the keys come from different collations
   */
  @Override
  public int compareTo(Key other) {
    if (!collation.equals(other.collation)) {
      throw new IllegalArgumentException(
          "a key of " + collation + " cannot be compared with one of " + other.collation);
    }
    int order = Arrays.compareUnsigned(octets, other.octets);
    return collation.descending() ? -order : order;
  }

  /** Keys are equal when they have the same collation and the same octets. */
  @Override
  @SuppressWarnings("exports") // Callers need not have the annotation's module.
  public boolean equals(@Nullable Object other) {
    return other instanceof Key key
        && collation.equals(key.collation)
        && Arrays.equals(octets, key.octets);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(octets);
  }

  /** Returns the octets as lower-case hex. */
  @Override
  public String toString() {
    return HexFormat.of().formatHex(octets);
  }

  byte[] sharedOctets() {
    return octets;
  }
}
