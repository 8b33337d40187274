package io.casemap.cli.stores;

import io.casemap.mail.internal.mime.MessageSource;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Instant;

/** A message from the user's files, with CRLF line ends. Messages are numbered from one. */
public final class StoredMail implements MessageSource {
  private final int number;
  private final Origin origin;
  private final byte[] octets;
  private final Instant arrival;

  StoredMail(int number, Origin origin, byte[] octets, Instant arrival) {
    this.number = number;
    this.origin = origin;
    this.octets = octets;
    this.arrival = arrival;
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
}
