package io.casemap.internal;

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
      int to = Utf8.nextCut(text, from + Math.min(STEP, text.length() - from), preparation);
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
      int to =
          Utf8.nextCut(utf8, from + Math.min(STEP, utf8.length - from), utf8.length, preparation);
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
