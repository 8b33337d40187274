package io.casemap.mail.internal.reading;

import io.casemap.internal.OctetBuffer;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.transfer.ChunkDecoder;

/** The lines of a calendar or a contact card (RFC 5545 section 3, RFC 6350 section 3). */
final class CardText {
  private CardText() {}

  /** Removes each line end that a space or a tab follows, together with that octet. */
  static final class Unfolding implements ChunkDecoder {
    @Override
    public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
      int i = 0;
      while (i < end && (last || i + 2 < end)) {
        int lineFeed = chunk[i] == '\r' ? i + 1 : i;
        if (lineFeed + 1 < end && chunk[lineFeed] == '\n' && Header.isBlank(chunk[lineFeed + 1])) {
          i = lineFeed + 2;
        } else {
          out.append(chunk[i++]);
        }
      }
      return i;
    }
  }

  /** A backslash and n is a line end; before anything else, a backslash is nothing. */
  static final class Unescaping implements ChunkDecoder {
    private boolean escaped;

    @Override
    public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
      for (int i = 0; i < end; i++) {
        if (escaped || chunk[i] != '\\') {
          out.append(escaped && (chunk[i] == 'n' || chunk[i] == 'N') ? '\n' : chunk[i]);
        }
        escaped = !escaped && chunk[i] == '\\';
      }
      return end;
    }
  }
}
