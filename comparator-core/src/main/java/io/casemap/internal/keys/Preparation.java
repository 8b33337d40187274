package io.casemap.internal.keys;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What sets one collation apart from another: how it turns text into the octets of a key. */
public interface Preparation {

  /**
   * Appends the prepared form of {@code utf8[from, to)} up to the first sequence that is ill-formed
   * or incomplete, and returns the index reached.
   */
  int append(byte[] utf8, int from, int to, OctetBuffer out);

  /**
   * The same for part of a string. At a lone surrogate it returns false, and {@code out} may hold
   * an unfinished key.
   */
  default boolean append(String text, int from, int to, OctetBuffer out) {
    byte[] utf8 = Utf8.encode(text.substring(from, to));
    return append(utf8, 0, utf8.length, out) == utf8.length;
  }

  /** Appends whatever the instance from {@link #forStream()} held back. */
  default void finish(OctetBuffer out) {}

  /** An instance whose calls to {@link #append} continue one text. */
  default Preparation forStream() {
    return this;
  }

  /** The key of a whole text, or null if it is not well-formed. */
  default byte @Nullable [] prepare(byte[] utf8) {
    OctetBuffer out = OctetBuffer.temporary(utf8.length);
    return append(utf8, 0, utf8.length, out) == utf8.length ? out.toArray() : null;
  }

  /** The key of a whole string, or null if it has a lone surrogate. */
  default byte @Nullable [] prepare(String text) {
    return prepare(Utf8.encode(text));
  }

  /**
   * The key of octets that could not be converted: by default themselves (RFC 5051 step 1(b)). The
   * caller gives up the array.
   */
  default byte[] prepareUnconverted(byte[] octets) {
    return octets;
  }

  /** The key of a string, whether it falls back or not. */
  default byte[] keyOf(String text) {
    byte[] prepared = prepare(text);
    return prepared != null ? prepared : prepareUnconverted(Utf8.encode(text));
  }

  default int compare(String left, String right) {
    return Arrays.compareUnsigned(keyOf(left), keyOf(right));
  }

  default boolean equal(String left, String right) {
    return compare(left, right) == 0;
  }

  default boolean supportsSubstring() {
    return true;
  }

  /** Tells whether key(a + b) = key(a) + key(b) for every b that starts with this code point. */
  default boolean canCutBefore(int codePoint) {
    return true;
  }

  /** What a code point of a key adds to the text's skeleton (see Skeletons), or -1 for nothing. */
  default int skeletonOf(int inKey) {
    return inKey;
  }

  /** What {@code ?} stands for in a pattern. */
  default CharacterUnit characterUnit() {
    return CharacterUnit.OCTET;
  }

  /**
   * The first index from this one on where a text can be prepared in two pieces, or is ill-formed.
   */
  default int nextCut(byte[] octets, int index, int end) {
    for (int i = index; i < end; i++) {
      if (!Utf8.isContinuation(octets[i])) {
        int codePoint = Utf8.codePointAt(octets, i, end);
        if (codePoint < 0 || canCutBefore(codePoint)) {
          return i;
        }
      }
    }
    return end;
  }

  /** The last such index from this one back, or else {@code from}. */
  default int lastCut(byte[] octets, int from, int index, int end) {
    for (int i = index; i > from; i--) {
      int codePoint = Utf8.codePointAt(octets, i, end);
      if (codePoint >= 0 && canCutBefore(codePoint)) {
        return i;
      }
    }
    return from;
  }

  /** The same as the other {@code nextCut}, for a string. */
  default int nextCut(String text, int index) {
    int i = index;
    while (i < text.length()
        && (Character.isLowSurrogate(text.charAt(i)) || !canCutBefore(text.codePointAt(i)))) {
      i++;
    }
    return i;
  }
}
