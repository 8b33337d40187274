package io.casemap.mail.internal.mime;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Set;

/** Where a host keeps one message. Each method may be called several times, or not at all. */
@FunctionalInterface
public interface MessageSource {
  /** The whole message. */
  InputStream open() throws IOException;

  /** At least the header, for a host that can give it more cheaply. */
  default InputStream openHeader() throws IOException {
    return open();
  }

  /** IMAP's INTERNALDATE, or the start of 1970 if it is not known. */
  default Instant arrival() throws IOException {
    return Instant.EPOCH;
  }

  /** IMAP's flags and keywords, such as "\\Seen" and "$Junk". */
  default Set<String> flags() throws IOException {
    return Set.of();
  }

  /** The name of the message's folder, with "/" between the levels; "" if it has none. */
  default String folder() throws IOException {
    return "";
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
