package io.casemap.cli.stores;

import io.casemap.mail.internal.mime.MessageSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Set;

/** A message from the user's files, with CRLF line ends. Messages are numbered from one. */
public final class StoredMail implements MessageSource {
  private final int number;
  private final Origin origin;
  private final byte[] octets;
  private final Instant arrival;
  private final StoredFlags flags;

  StoredMail(int number, Origin origin, byte[] octets, Instant arrival, StoredFlags flags) {
    this.number = number;
    this.origin = origin;
    this.octets = octets;
    this.arrival = arrival;
    this.flags = flags;
  }

  public int number() {
    return number;
  }

  public Origin origin() {
    return origin;
  }

  public byte[] octets() {
    return octets;
  }

  /** One char for each octet, with the flags in the header, where an mbox keeps them. */
  public String withFlagFields() throws IOException {
    return flags.writtenInto(this);
  }

  @Override
  public InputStream open() {
    return new ByteArrayInputStream(octets);
  }

  @Override
  public Instant arrival() {
    return arrival;
  }

  @Override
  public long size() {
    return octets.length;
  }

  @Override
  public Set<String> flags() throws IOException {
    return flags.of(this);
  }

  @Override
  public String folder() {
    return origin.folder();
  }
}
