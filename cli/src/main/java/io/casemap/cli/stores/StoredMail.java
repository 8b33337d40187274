package io.casemap.cli.stores;

import io.casemap.mail.internal.mime.MessageSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Set;

/** A message from the user's files, with CRLF line ends. Messages are numbered from one. */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared.
public record StoredMail(
    int number, Origin origin, byte[] octets, Instant arrival, StoredFlags storedFlags)
    implements MessageSource {
  /** One char for each octet, with the flags in the header, where an mbox keeps them. */
  public String withFlagFields() throws IOException {
    return storedFlags.writtenInto(this);
  }

  @Override
  public InputStream open() {
    return new ByteArrayInputStream(octets);
  }

  @Override
  public long size() {
    return octets.length;
  }

  @Override
  public Set<String> flags() throws IOException {
    return storedFlags.of(this);
  }

  @Override
  public String folder() {
    return origin.folder();
  }
}
