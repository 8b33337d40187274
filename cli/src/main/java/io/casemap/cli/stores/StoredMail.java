package io.casemap.cli.stores;

import io.casemap.mail.internal.mime.MessageSource;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Instant;

/** A message from the user's files, with CRLF line ends. Messages are numbered from one. */
public final class StoredMail implements MessageSource {
  private final int number;
  private final String file;
  private final byte[] octets;
  private final Instant arrival;

  StoredMail(int number, String file, byte[] octets, Instant arrival) {
    this.number = number;
    this.file = file;
    this.octets = octets;
    this.arrival = arrival;
  }

  public int number() {
    return number;
  }

  public String file() {
    return file;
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
