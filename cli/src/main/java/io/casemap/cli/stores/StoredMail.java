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
  private final StoreFile file;
  private final byte[] octets;
  private final Instant arrival;

  StoredMail(int number, Origin origin, StoreFile file, byte[] octets, Instant arrival) {
    this.file = file;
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

  @Override
  public Set<String> flags() throws IOException {
    return StoredFlags.of(file, this);
  }

  @Override
  public String folder() {
    return origin.folder();
  }
}
