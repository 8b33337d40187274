package io.casemap.cli.terminal;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import java.io.IOException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/** The marks with which editors start a file in Unicode. */
public final class ByteOrderMarks {
  private ByteOrderMarks() {}

  /** The one with which these octets start, if any. */
  public static @Nullable ByteOrderMark atStartOf(byte[] octets) throws IOException {
    return BOMInputStream.builder()
        .setByteArray(octets)
        .setByteOrderMarks(UTF_8, UTF_16BE, UTF_16LE, UTF_32BE, UTF_32LE)
        .get()
        .getBOM();
  }
}
