package io.casemap.internal.keys;

import io.casemap.internal.Hangul;
import io.casemap.internal.Utf8;

/** What {@code ?} can stand for in a key. */
public enum CharacterUnit {
  OCTET,
  CODE_POINT,
  /** A character as a reader sees it: a base with its marks, or one Hangul syllable. */
  BASE_WITH_MARKS;

  /** The end of the character that starts at {@code index}, or -1 if none starts there. */
  public int endOfCharacterAt(byte[] key, int index) {
    if (index >= key.length || !startsAt(key, index)) {
      return -1;
    }
    int end = index + 1;
    while (end < key.length && !startsAt(key, end)) {
      end++;
    }
    return end;
  }

  private boolean startsAt(byte[] key, int index) {
    if (this == OCTET || index == 0) {
      return true;
    }
    if (Utf8.isContinuation(key[index])) {
      return false;
    }
    return this == CODE_POINT || key[index] >= 0 || !continuesCharacter(key, index);
  }

  private static boolean continuesCharacter(byte[] key, int index) {
    int codePoint = Utf8.codePointAt(key, index, key.length);
    int previous = index - 1;
    while (Utf8.isContinuation(key[previous])) {
      previous--;
    }
    return CasemapTable.MARKS.get(codePoint)
        || Hangul.joins(Utf8.codePointAt(key, previous, key.length), codePoint);
  }
}
