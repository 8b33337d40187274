package io.casemap.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;

/** i;unicode-casemap: one table look-up for each character, and eight at a time for ASCII. */
public final class UnicodeCasemap implements Preparation {
  /** Room is made once for a batch of this many chars or octets, not for each of them. */
  private static final int BATCH = 512;

  private static final int BATCH_ROOM = (BATCH + 1) * (Long.BYTES + 1);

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
    int i = 0;
    while (i < text.length()) {
      i = appendShort(text, i, out);
      if (i < text.length()) {
        int codePoint = text.codePointAt(i);
        if (Utf8.isSurrogate(codePoint)) {
          return null;
        }
        append(codePoint, out);
        i += Character.charCount(codePoint);
      }
    }
    return out.toArray();
  }

  @Override
  public int append(byte[] utf8, int from, int to, OctetBuffer out) {
    int i = appendShort(utf8, from, to, out);
    while (i < to) {
      int codePoint = Utf8.codePointAt(utf8, i, to);
      if (codePoint < 0) {
        break;
      }
      append(codePoint, out);
      i = appendShort(utf8, i + Utf8.length(codePoint), to, out);
    }
    return i;
  }

  private static void append(int codePoint, OctetBuffer out) {
    out.setLength(CasemapTable.write(codePoint, out.reserve(CasemapTable.ROOM), out.length()));
  }

  /** Appends up to a batch of characters with short mappings, and returns the index reached. */
  private static int appendShort(String text, int from, OctetBuffer out) {
    int end = from + Math.min(BATCH, text.length() - from);
    byte[] key = out.reserve(BATCH_ROOM);
    int at = out.length();
    int i = from;
    for (; i < end; i++) {
      char c = text.charAt(i);
      int tail = CasemapTable.tail(c);
      if (tail == 0) {
        break;
      }
      at = CasemapTable.writeShort(c, tail, key, at);
    }
    out.setLength(at);
    return i;
  }

  /** The same for UTF-8, where it also stops at a sequence that is ill-formed or incomplete. */
  private static int appendShort(byte[] utf8, int from, int to, OctetBuffer out) {
    int end = from + Math.min(BATCH, to - from);
    byte[] key = out.reserve(BATCH_ROOM);
    int at = out.length();
    int i = from;
    while (i < end) {
      long word = EightOctets.getBefore(utf8, i, to);
      if ((word & 0x80) == 0) {
        int count = Math.min(EightOctets.countBeforeHighBit(word), to - i);
        EightOctets.put(key, at, Ascii.wordToUpperCase(word));
        at += count;
        i += count;
      } else if (Utf8.startsWithTwo((int) word)) {
        char c = (char) Utf8.decodeTwo((int) word);
        if (c < 0x80) {
          break;
        }
        at = CasemapTable.writeShort(c, CasemapTable.tail(c), key, at);
        i += 2;
      } else if (startsWithTwoIdeographs(word)) {
        EightOctets.put(key, at, word);
        at += 6;
        i += 6;
      } else {
        char c = (char) Utf8.decodeThree((int) word);
        int tail = CasemapTable.tail(c);
        if (!Utf8.startsWithThree((int) word) || c < 0x800 || tail == 0) {
          break;
        }
        at = CasemapTable.writeShort(c, tail, key, at);
        i += 3;
      }
    }
    out.setLength(at);
    return i;
  }

  /** Two characters of U+4000..U+9FFF, where nothing changes: their lead octets are E4..E9. */
  private static boolean startsWithTwoIdeographs(long word) {
    long leads = word & 0x0F00000FL;
    return (word & 0xC0C0F0C0C0F0L) == 0x8080E08080E0L
        && ((leads + 0x0C00000CL) & ~(leads + 0x06000006L) & 0x10000010L) == 0x10000010L;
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
