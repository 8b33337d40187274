package io.casemap.mail.internal.reading;

import io.casemap.internal.OctetBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a sink one text: whole if it turns out short, and else as a stream. */
final class HeldText extends OutputStream {
  private final TextSink sink;
  private final TextRole role;
  private final List<Charset> charsets;
  private final OctetBuffer held = new OctetBuffer(0);
  private @Nullable OutputStream stream;

  HeldText(TextSink sink, TextRole role, List<Charset> charsets) {
    this.role = role;
    this.sink = sink;
    this.charsets = charsets;
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet});
  }

  @Override
  public void write(byte[] octets, int offset, int length) throws IOException {
    if (stream == null && held.length() + length >= SearchableTexts.LONGEST_HELD) {
      stream = sink.open(role, charsets);
      stream.write(held.array(), 0, held.length());
    }
    if (stream == null) {
      held.append(octets, offset, offset + length);
    } else {
      stream.write(octets, offset, length);
    }
  }

  @Override
  public void close() throws IOException {
    if (stream != null) {
      stream.close();
    } else if (held.length() > 0) {
      sink.take(
          role, held.length() == held.array().length ? held.array() : held.toArray(), charsets);
    }
  }
}
