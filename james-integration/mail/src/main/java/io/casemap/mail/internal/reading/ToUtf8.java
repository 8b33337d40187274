package io.casemap.mail.internal.reading;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.charset.Transcoder;
import io.casemap.mail.internal.transfer.ChunkDecoder;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Converts a text up to its first invalid sequence. */
final class ToUtf8 implements ChunkDecoder {
  private final Transcoder transcoder;
  private boolean failed;

  ToUtf8(Charset charset) {
    transcoder = new Transcoder(charset);
  }

  @Override
  public int decode(byte[] chunk, int end, boolean last, OctetBuffer out) {
    failed = failed || !add(transcoder.update(chunk, 0, end), out);
    failed = failed || (last && !add(transcoder.finish(), out));
    return end;
  }

  private static boolean add(byte @Nullable [] utf8, OctetBuffer out) {
    if (utf8 != null) {
      out.append(utf8, 0, utf8.length);
    }
    return utf8 != null;
  }
}
