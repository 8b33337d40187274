package io.casemap.mail.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Optional;

/** What a {@link DocumentReader} is shown of a text file, to tell its charset. */
public final class CharsetSample {
  private static final int LONGEST = 8192;

  private CharsetSample() {}

  /**
   * Each line from its first octet outside ASCII, since a detector reads only the start of what it
   * gets. Empty for UTF-8, which needs no detector.
   */
  public static Optional<ByteBuffer> of(ByteBuffer file) {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    boolean taking = false;
    for (int i = 0; i < file.limit() && (!taking || sample.size() < LONGEST); i++) {
      taking |= file.get(i) < 0;
      if (taking) {
        sample.write(file.get(i));
        taking = file.get(i) != '\n';
      }
    }
    ByteBuffer octets = ByteBuffer.wrap(sample.toByteArray());
    CharBuffer chars = CharBuffer.allocate(sample.size());
    return UTF_8.newDecoder().decode(octets, chars, false).isError()
        ? Optional.of(octets.rewind())
        : Optional.empty();
  }
}
