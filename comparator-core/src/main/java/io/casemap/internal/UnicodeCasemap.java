package io.casemap.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** i;unicode-casemap: one table look-up for each character, and eight at a time for ASCII. */
public final class UnicodeCasemap implements Preparation {

  @Override
  public byte @Nullable [] prepare(byte[] utf8) {
    byte[] key = Ascii.toUpperCaseIfAscii(utf8);
    return key != null ? key : Preparation.super.prepare(utf8);
  }

  @Override
  public byte @Nullable [] prepare(String text) {
    // The JDK encodes Latin-1 in bulk, which beats reading the chars one by one.
    return isLatin1(text) ? prepare(text.getBytes(UTF_8)) : prepareChars(text);
  }

  @Override
  public int append(byte[] utf8, int from, int to, OctetBuffer out) {
    int i = from;
    while (i < to) {
      byte[] key = out.reserve(CasemapTable.ROOM);
      int full = key.length - CasemapTable.ROOM;
      int at = out.length();
      while (i < to && at <= full) {
        long word = Words.getBefore(utf8, i, to);
        if ((word & 0x80) == 0) {
          int count = Math.min(Words.countBeforeHighBit(word), to - i);
          Words.put(key, at, Ascii.wordToUpperCase(word));
          at += count;
          i += count;
          continue;
        }
        int codePoint = Utf8.decode((int) word);
        if (codePoint < 0) {
          out.setLength(at);
          return i;
        }
        if (codePoint < 0x800) {
          at = CasemapTable.writeShort(codePoint, key, at);
          i += 2;
        } else {
          at = CasemapTable.write(codePoint, key, at);
          i += Utf8.length(codePoint);
        }
      }
      out.setLength(at);
    }
    return to;
  }

  private static byte @Nullable [] prepareChars(String text) {
    OctetBuffer out = OctetBuffer.temporary(2 * text.length());
    int i = 0;
    while (i < text.length()) {
      byte[] key = out.reserve(CasemapTable.ROOM);
      int full = key.length - CasemapTable.ROOM;
      int at = out.length();
      while (i < text.length() && at <= full) {
        char c = text.charAt(i++);
        if (c < 0x800) {
          at = CasemapTable.writeShort(c, key, at);
        } else if (!Character.isSurrogate(c)) {
          at = CasemapTable.write(c, key, at);
        } else {
          int codePoint = text.codePointAt(i++ - 1);
          if (codePoint == c) {
            return null;
          }
          at = CasemapTable.write(codePoint, key, at);
        }
      }
      out.setLength(at);
    }
    return out.toArray();
  }

  /** The JIT drops this loop for a string that is stored as Latin-1. */
  private static boolean isLatin1(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xFF) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int compare(String left, String right) {
    return CasemapOrder.compare(left, right);
  }

  @Override
  public boolean equal(String left, String right) {
    return CasemapOrder.equal(left, right);
  }

  @Override
  public CharacterUnit characterUnit() {
    return CharacterUnit.BASE_WITH_MARKS;
  }
}
