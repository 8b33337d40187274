package io.casemap.internal.keys;

import io.casemap.internal.OctetBuffer;
import java.util.function.ObjIntConsumer;

/**
 * Hands on the key of a text in small pieces, so that the whole key is never in memory. The sink
 * gets an array and the length in use. Each method returns false if the text is not well-formed.
 */
public final class KeyPieces {
  private static final int STEP = 8192;

  private KeyPieces() {}

  public static boolean of(String text, Preparation preparation, ObjIntConsumer<byte[]> sink) {
    OctetBuffer key = OctetBuffer.temporary(2 * STEP);
    int from = 0;
    while (from < text.length()) {
      int to = preparation.nextCut(text, from + Math.min(STEP, text.length() - from));
      key.setLength(0);
      if (!preparation.append(text, from, to, key)) {
        return false;
      }
      sink.accept(key.array(), key.length());
      from = to;
    }
    return true;
  }

  public static boolean of(byte[] utf8, Preparation preparation, ObjIntConsumer<byte[]> sink) {
    OctetBuffer key = OctetBuffer.temporary(STEP);
    int from = 0;
    while (from < utf8.length) {
      int to = preparation.nextCut(utf8, from + Math.min(STEP, utf8.length - from), utf8.length);
      key.setLength(0);
      if (preparation.append(utf8, from, to, key) < to) {
        return false;
      }
      sink.accept(key.array(), key.length());
      from = to;
    }
    return true;
  }
}
