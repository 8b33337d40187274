package io.casemap.index.internal;

import java.util.Arrays;

/**
 * Lets the index hold a plain text once. If {@link #isRespacing} holds for a text's two keys, then
 * a needle for which {@link #isPlain} holds is in the written one only if it is in the shown one.
 */
final class Spacing {
  private Spacing() {}

  /** Each run of white space has become one space, or nothing if it had no space in it. */
  static boolean isRespacing(byte[] written, byte[] shown) {
    int j = 0;
    int i = 0;
    while (i < written.length) {
      boolean inRun = isWhite(written[i]);
      boolean hasSpace = false;
      for (; i < written.length && isWhite(written[i]); i++) {
        hasSpace |= written[i] == ' ';
      }
      byte expected = inRun ? (byte) ' ' : written[i++];
      if (j < shown.length && shown[j] == expected) {
        j++;
      } else if (!inRun || hasSpace) {
        return false;
      }
    }
    return j == shown.length;
  }

  /** Its only white space is single spaces. */
  static boolean isPlain(byte[] needle) {
    for (int i = 0; i < needle.length; i++) {
      if (isWhite(needle[i]) && (needle[i] != ' ' || (i > 0 && needle[i - 1] == ' '))) {
        return false;
      }
    }
    return true;
  }

  /** The longest piece without white space, which both keys have wherever one has the needle. */
  static byte[] longestWord(byte[] needle) {
    int bestStart = 0;
    int bestEnd = 0;
    int start = 0;
    for (int i = 0; i <= needle.length; i++) {
      if (i == needle.length || isWhite(needle[i])) {
        if (i - start > bestEnd - bestStart) {
          bestStart = start;
          bestEnd = i;
        }
        start = i + 1;
      }
    }
    return Arrays.copyOfRange(needle, bestStart, bestEnd);
  }

  private static boolean isWhite(byte octet) {
    return octet == ' ' || (octet >= '\t' && octet <= '\r');
  }
}
