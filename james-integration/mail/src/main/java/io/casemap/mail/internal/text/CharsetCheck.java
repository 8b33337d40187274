package io.casemap.mail.internal.text;

import io.casemap.internal.keys.PlainOctets;
import io.casemap.internal.keys.StreamPreparer;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Finds out in which of some charsets all that is written to it is valid. */
public final class CharsetCheck extends OutputStream {
  private final Map<Charset, StreamPreparer> decoders = new HashMap<>();

  public CharsetCheck(Set<Charset> charsets) {
    for (Charset charset : charsets) {
      decoders.put(charset, new StreamPreparer(new PlainOctets(), charset, (utf8, length) -> {}));
    }
  }

  @Override
  public void write(int octet) {
    write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public void write(byte[] octets, int offset, int length) {
    decoders.values().forEach(decoder -> decoder.update(octets, offset, length));
  }

  /** Ends the text, and returns the charsets that do not fit it. */
  public Set<Charset> misfits() {
    decoders.values().forEach(StreamPreparer::finish);
    decoders.values().removeIf(decoder -> !decoder.failed());
    return decoders.keySet();
  }
}
