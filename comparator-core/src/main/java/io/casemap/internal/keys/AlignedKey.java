package io.casemap.internal.keys;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import java.util.Arrays;

/** A string's key, with the way back from each of its octets to the chars that gave it. */
public final class AlignedKey {
  private final byte[] octets;

  /** Where each separately prepared piece starts in the key. Pieces without a key are left out. */
  private final int[] keyOffsets;

  private final int[] textStarts;
  private final int[] textEnds;
  private final int pieces;
  private final boolean fallsBack;

  public AlignedKey(Preparation preparation, String text) {
    fallsBack = Utf8.hasLoneSurrogate(text);
    OctetBuffer key = new OctetBuffer(text.length());
    keyOffsets = new int[text.length()];
    textStarts = new int[text.length()];
    textEnds = new int[text.length()];
    int count = 0;
    int start = 0;
    while (start < text.length()) {
      int end = after(text, start);
      while (!fallsBack
          && end < text.length()
          && !preparation.canCutBefore(text.codePointAt(end))) {
        end = after(text, end);
      }
      int keyOffset = key.length();
      if (fallsBack) {
        byte[] piece = preparation.prepareUnconverted(Utf8.encode(text.substring(start, end)));
        key.append(piece, 0, piece.length);
      } else {
        preparation.append(text, start, end, key);
      }
      if (key.length() > keyOffset) {
        keyOffsets[count] = keyOffset;
        textStarts[count] = start;
        textEnds[count++] = end;
      }
      start = end;
    }
    pieces = count;
    octets = key.toArray();
  }

  private static int after(String text, int index) {
    return index + Character.charCount(text.codePointAt(index));
  }

  public byte[] octets() {
    return octets;
  }

  public boolean fellBack() {
    return fallsBack;
  }

  /** The index of the first char that gave the key's octet at {@code index}. */
  public int startOf(int index) {
    return textStarts[pieceOf(index)];
  }

  /** The index after the last char that gave the key's octet at {@code index}. */
  public int endOf(int index) {
    return textEnds[pieceOf(index)];
  }

  private int pieceOf(int index) {
    int found = Arrays.binarySearch(keyOffsets, 0, pieces, index);
    return found >= 0 ? found : -found - 2;
  }
}
