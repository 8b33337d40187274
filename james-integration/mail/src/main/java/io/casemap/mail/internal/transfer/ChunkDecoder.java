package io.casemap.mail.internal.transfer;

import io.casemap.internal.OctetBuffer;

/** Decodes one text, a chunk at a time. It never rejects its input. */
public interface ChunkDecoder {
  /**
   * Decodes {@code chunk[0, end)} and returns how much it used. Unless this is the last chunk it
   * may leave a tail for the next call, but it uses at least one octet.
   */
  int decode(byte[] chunk, int end, boolean last, OctetBuffer out);

  default byte[] decodeAll(byte[] octets) {
    OctetBuffer out = new OctetBuffer(octets.length);
    decode(octets, octets.length, true, out);
    return out.toArray();
  }
}
