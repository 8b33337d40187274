package io.casemap.mail.internal.search;

import io.casemap.internal.OctetBuffer;
import io.casemap.mail.internal.transfer.ChunkDecoder;

/** Passes on the rest of a header block, and drops the body after it. */
final class UpToEmptyLine implements ChunkDecoder {
  private boolean lineIsEmpty = true;
  private boolean inBody;

  @Override
  public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
    for (int i = 0; i < end && !inBody; i++) {
      out.append(chunk[i]);
      inBody = lineIsEmpty && chunk[i] == '\n';
      lineIsEmpty = chunk[i] == '\n' || (lineIsEmpty && chunk[i] == '\r');
    }
    return end;
  }
}
