package io.casemap.internal.keys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.Ascii;
import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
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
    if (isLatin1(text)) {
      // The JDK copies Latin-1 in bulk, which beats reading the chars one by one.
      byte[] key = Ascii.toUpperCaseIfAscii(text.getBytes(ISO_8859_1));
      if (key != null) {
        return key;
      }
    }
    OctetBuffer out = OctetBuffer.temporary(2L * text.length());
    return append(text, 0, text.length(), out) ? out.toArray() : null;
  }

  @Override
  public boolean append(String text, int from, int to, OctetBuffer out) {
    int i = CasemapChars.append(text, from, to, out);
    while (i < to) {
      int codePoint = text.codePointAt(i);
      if (Utf8.isSurrogate(codePoint)) {
        return false;
      }
      append(codePoint, out);
      i = CasemapChars.append(text, i + Character.charCount(codePoint), to, out);
    }
    return true;
  }

  @Override
  public int append(byte[] utf8, int from, int to, OctetBuffer out) {
    int i = CasemapChars.append(utf8, from, to, out);
    while (i < to) {
      int codePoint = Utf8.codePointAt(utf8, i, to);
      if (codePoint < 0) {
        break;
      }
      append(codePoint, out);
      i = CasemapChars.append(utf8, i + Utf8.length(codePoint), to, out);
    }
    return i;
  }

  private static void append(int codePoint, OctetBuffer out) {
    out.setLength(CasemapTable.write(codePoint, out.reserve(CasemapTable.ROOM), out.length()));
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
