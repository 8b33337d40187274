package io.casemap.internal.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.charset.Transcoder;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Prepares a text that arrives in pieces, and hands its key on in pieces. */
public final class StreamPreparer {
  private static final int BUFFER_SIZE = 4096;
  private static final int LONGEST_SEQUENCE = 4;

  private final Preparation preparation;
  private final ObjIntConsumer<byte[]> sink;
  private final @Nullable Transcoder transcoder;
  private final ByteBuffer utf8 = ByteBuffer.allocate(BUFFER_SIZE);
  private final OctetBuffer key = new OctetBuffer(2 * BUFFER_SIZE);
  private boolean failed;

  /** A null charset is an unknown one. The sink gets an array and the length in use. */
  public StreamPreparer(
      Preparation preparation, @Nullable Charset charset, ObjIntConsumer<byte[]> sink) {
    this.preparation = preparation.forStream();
    this.sink = sink;
    this.failed = charset == null;
    this.transcoder = charset == null || charset.equals(UTF_8) ? null : new Transcoder(charset);
  }

  public void update(byte[] octets, int offset, int length) {
    int end = offset + length;
    for (int from = offset; from < end && !failed; from += BUFFER_SIZE) {
      int count = Math.min(BUFFER_SIZE, end - from);
      if (transcoder == null) {
        prepare(octets, from, count);
      } else {
        prepareTranscoded(transcoder.update(octets, from, count));
      }
    }
  }

  public void finish() {
    if (transcoder != null && !failed) {
      prepareTranscoded(transcoder.finish());
    }
    failed |= utf8.position() > 0;
    preparation.finish(key);
    flush();
  }

  /** Tells whether the text so far cannot be converted. */
  public boolean failed() {
    return failed;
  }

  private void prepareTranscoded(byte @Nullable [] octets) {
    if (octets == null) {
      failed = true;
    } else {
      prepare(octets, 0, octets.length);
    }
  }

  private void prepare(byte[] octets, int offset, int length) {
    int done = 0;
    while (done < length && !failed) {
      int count = Math.min(utf8.remaining(), length - done);
      utf8.put(octets, offset + done, count).flip();
      done += count;
      utf8.position(preparation.append(utf8.array(), 0, utf8.limit(), key));
      // Fewer octets than this may be the start of a character that the next piece completes.
      failed = utf8.remaining() >= LONGEST_SEQUENCE;
      utf8.compact();
      flush();
    }
  }

  private void flush() {
    sink.accept(key.array(), key.length());
    key.setLength(0);
  }
}
