package io.casemap.index.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lets the index hold a wrapped text or a folded header once. If {@link #isRespacing} holds for a
 * text's two keys, then a needle for which {@link #isPlain} holds is in the written one only if it
 * is in the shown one.
 */
final class Spacing {
  private Spacing() {}

  /**
   * Each run of white space has stayed, or become one space, or nothing if it had no space in it.
   */
  static boolean isRespacing(byte[] written, byte[] shown) {
    int i = 0;
    int j = 0;
    while (true) {
      int writtenEnd = endOfRun(written, i);
      int shownEnd = endOfRun(shown, j);
      boolean respaced =
          writtenEnd > i
              && (shownEnd == j
                  ? !hasSpace(written, i, writtenEnd)
                  : shownEnd == j + 1 && shown[j] == ' ');
      if (!respaced && !Arrays.equals(written, i, writtenEnd, shown, j, shownEnd)) {
        return false;
      }
      if (writtenEnd == written.length || shownEnd == shown.length) {
        return writtenEnd == written.length && shownEnd == shown.length;
      }
      if (written[writtenEnd] != shown[shownEnd]) {
        return false;
      }
      i = writtenEnd + 1;
      j = shownEnd + 1;
    }
  }

  private static int endOfRun(byte[] text, int from) {
    int end = from;
    while (end < text.length && isWhite(text[end])) {
      end++;
    }
    return end;
  }

  private static boolean hasSpace(byte[] text, int from, int to) {
    return IntStream.range(from, to).anyMatch(i -> text[i] == ' ');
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
