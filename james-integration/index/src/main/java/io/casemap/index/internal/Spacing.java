package io.casemap.index.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lets the index hold a wrapped text or a folded header once. If {@link #isRespacing} holds for a
 * text's two keys, then a needle for which {@link #isPlain} holds is in the written one only if it
 * is in the shown one.
 */
final class Spacing {
  /** In a regular expression, {@code \s} is the same six characters as {@link #isWhite}. */
  private static final Pattern UNUSUAL_SPACE = Pattern.compile("[\\s&&[^ ]]| {2}");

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
    return !UNUSUAL_SPACE.matcher(new String(needle, ISO_8859_1)).find();
  }

  /** The longest piece without white space, which both keys have wherever one has the needle. */
  static byte[] longestWord(byte[] needle) {
    return Stream.of(new String(needle, ISO_8859_1).split("\\s"))
        .max(Comparator.comparingInt(String::length))
        .orElse("")
        .getBytes(ISO_8859_1);
  }

  private static boolean isWhite(byte octet) {
    return octet == ' ' || (octet >= '\t' && octet <= '\r');
  }
}
