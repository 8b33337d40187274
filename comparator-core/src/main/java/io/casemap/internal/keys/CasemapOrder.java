package io.casemap.internal.keys;

import io.casemap.internal.Utf8;

/** Compares strings under i;unicode-casemap without building their keys. */
final class CasemapOrder {
  private CasemapOrder() {}

  static int compare(String left, String right) {
    if (startsWithFixedChar(left)
        && startsWithFixedChar(right)
        && left.charAt(0) != right.charAt(0)) {
      return left.charAt(0) - right.charAt(0);
    }
    if (left.equals(right)) {
      return 0;
    }
    // A lone surrogate anywhere, even past the first difference, makes a whole string fall back.
    boolean prepareLeft = !Utf8.hasLoneSurrogate(left);
    boolean prepareRight = !Utf8.hasLoneSurrogate(right);
    return prepareLeft && prepareRight
        ? comparePrepared(left, right)
        : compareOctets(left, prepareLeft, right, prepareRight, 0);
  }

  /**
   * Whether the first char is its own key, as a capital or an ideograph is. It then starts the
   * string's key whether the string falls back or not.
   */
  private static boolean startsWithFixedChar(String text) {
    char first = text.isEmpty() ? 0 : text.charAt(0);
    // Latin-1 text has no surrogates to look for, so the shortcut would not repay its branch.
    return first > 0xFF && !Character.isSurrogate(first) && CasemapTable.isUnchanged(first);
  }

  static boolean equal(String left, String right) {
    // A string that falls back equals only itself, so a difference is final.
    return left.equals(right)
        || (comparePrepared(left, right) == 0 && !Utf8.hasLoneSurrogate(left));
  }

  /** Skips the chars that map alike, since key(a + b) = key(a) + key(b). */
  private static int comparePrepared(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      char l = left.charAt(i);
      char r = right.charAt(i);
      int leftTail = CasemapTable.tail(l);
      int rightTail = CasemapTable.tail(r);
      long leftHead = CasemapTable.head(l);
      long rightHead = CasemapTable.head(r);
      if (leftHead != rightHead || leftTail != rightTail || leftTail == 0) {
        int alike = Long.numberOfTrailingZeros(leftHead ^ rightHead) >>> 3;
        return alike < Math.min(Math.min(leftTail, rightTail) >>> 8, Long.BYTES)
            ? Long.compareUnsigned(Long.reverseBytes(leftHead), Long.reverseBytes(rightHead))
            : compareOctets(left, true, right, true, i);
      }
    }
    return left.length() - right.length();
  }

  /** Walks both keys from the char at {@code start}, one octet at a time. */
  private static int compareOctets(
      String left, boolean prepareLeft, String right, boolean prepareRight, int start) {
    int leftIndex = start;
    int rightIndex = start;
    int leftOctet = 0;
    int rightOctet = 0;
    while (leftIndex < left.length() && rightIndex < right.length()) {
      int l = left.codePointAt(leftIndex);
      int r = right.codePointAt(rightIndex);
      int order = octet(l, prepareLeft, leftOctet++) - octet(r, prepareRight, rightOctet++);
      if (order != 0) {
        return order;
      }
      if (leftOctet == length(l, prepareLeft)) {
        leftOctet = 0;
        leftIndex += Character.charCount(l);
      }
      if (rightOctet == length(r, prepareRight)) {
        rightOctet = 0;
        rightIndex += Character.charCount(r);
      }
    }
    return Boolean.compare(leftIndex < left.length(), rightIndex < right.length());
  }

  private static int octet(int codePoint, boolean prepare, int index) {
    return prepare ? CasemapTable.octet(codePoint, index) : Utf8.octet(codePoint, index);
  }

  private static int length(int codePoint, boolean prepare) {
    return prepare ? CasemapTable.length(codePoint) : Utf8.length(codePoint);
  }
}
