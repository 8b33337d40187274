package io.casemap.mail.internal.mime;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;

/** Where a host keeps one message. Each method may be called several times, or not at all. */
@FunctionalInterface
public interface MessageSource {
  /** The whole message. */
  InputStream open() throws IOException;

  /** At least the header, for a host that can give it more cheaply. */
  default InputStream openHeader() throws IOException {
    return open();
  }

  /** IMAP's INTERNALDATE. */
  default Instant arrival() throws IOException {
    return Instant.EPOCH;
  }

  /** IMAP's RFC822.SIZE, which counts every line end as CRLF. */
  default long size() throws IOException {
    try (InputStream in = new BufferedInputStream(open())) {
      long size = 0;
      int previous = 0;
      for (int octet = in.read(); octet >= 0; octet = in.read()) {
        size += octet == '\n' && previous != '\r' ? 2 : 1;
        previous = octet;
      }
      return size;
    }
  }
}
