package io.casemap.internal;

/** Compares strings under i;unicode-casemap without building their keys. */
final class CasemapOrder {
  private CasemapOrder() {}

  static int compare(String left, String right) {
    // A lone surrogate anywhere, even past the first difference, makes a whole string fall back.
    boolean prepareLeft = !Utf8.hasLoneSurrogate(left);
    boolean prepareRight = !Utf8.hasLoneSurrogate(right);
    return prepareLeft && prepareRight
        ? comparePrepared(left, right)
        : compareOctets(left, prepareLeft, right, prepareRight, 0);
  }

  static boolean equal(String left, String right) {
    // A string that falls back equals only itself, so a difference is final.
    return comparePrepared(left, right) == 0
        && (!Utf8.hasLoneSurrogate(left) || left.equals(right));
  }

  /** Skips the chars that map alike, since key(a + b) = key(a) + key(b). */
  private static int comparePrepared(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      char l = left.charAt(i);
      char r = right.charAt(i);
      if (l == r) {
        continue;
      }
      if ((l | r) >= 0x800) {
        boolean insidePair = i > 0 && Character.isHighSurrogate(left.charAt(i - 1));
        return compareOctets(left, true, right, true, insidePair ? i - 1 : i);
      }
      long leftMapping = CasemapTable.shortMapping(l);
      long rightMapping = CasemapTable.shortMapping(r);
      if (leftMapping != rightMapping) {
        int order = compareFirstCharacters(leftMapping, rightMapping);
        return order != 0 ? order : compareOctets(left, true, right, true, i);
      }
    }
    boolean insidePair = shared > 0 && Character.isHighSurrogate(left.charAt(shared - 1));
    return insidePair
        ? compareOctets(left, true, right, true, shared - 1)
        : left.length() - right.length();
  }

  /** The order of two short mappings if their first octets settle it, and otherwise zero. */
  private static int compareFirstCharacters(long left, long right) {
    int first = (int) (left & 0xFF) - (int) (right & 0xFF);
    boolean hasSecond = (left & 0x80) != 0;
    return first != 0 || !hasSecond ? first : (int) (left & 0xFF00) - (int) (right & 0xFF00);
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
