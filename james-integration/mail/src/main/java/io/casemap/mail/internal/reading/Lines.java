package io.casemap.mail.internal.reading;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import java.io.IOException;
import java.io.OutputStream;

/** Takes a text line by line. A line that is too long to hold comes in pieces. */
abstract class Lines extends OutputStream {
  private final OctetBuffer line = new OctetBuffer(0);

  /** With its line end, if it has one. */
  abstract void take(byte[] line) throws IOException;

  @Override
  public void write(int octet) throws IOException {
    boolean afterReturn = line.length() > 0 && line.array()[line.length() - 1] == '\r';
    if ((afterReturn && octet != '\n')
        || (line.length() >= SearchableTexts.LONGEST_HELD && mayCutBefore((byte) octet))) {
      endLine();
    }
    line.append(octet);
    if (octet == '\n') {
      endLine();
    }
  }

  /** Not inside a character of UTF-8, which has at most three continuations. */
  private boolean mayCutBefore(byte octet) {
    return !Utf8.isContinuation(octet) || line.length() >= SearchableTexts.LONGEST_HELD + 3;
  }

  private void endLine() throws IOException {
    take(line.toArray());
    line.setLength(0);
  }

  @Override
  public void close() throws IOException {
    if (line.length() > 0) {
      endLine();
    }
  }
}
