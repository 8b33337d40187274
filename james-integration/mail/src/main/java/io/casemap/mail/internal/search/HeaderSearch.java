package io.casemap.mail.internal.search;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.Entity;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.HeaderReadings;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.text.TextKey;
import io.casemap.mail.internal.transfer.DecodedStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Any number of SUBJECT, FROM, TO, CC, BCC or HEADER keys that look in one field. Immutable. */
public final class HeaderSearch {
  private static final int MOST_OCTETS_KEPT = 8192;

  private final String name;
  private final TextNeedles needles;

  public HeaderSearch(String name, TextNeedles needles) {
    this.name = name;
    this.needles = needles;
  }

  public HeaderSearch(Collation collation, String name, String text) {
    this(name, new TextNeedles(collation, List.of(text)));
  }

  /**
   * The keys that {@link #found(List)} takes. Empty where they would be incomplete, or too large to
   * keep, so that only {@link #found(MailMessage)} can answer.
   */
  public static Optional<List<TextKey>> keys(MailMessage message, String name, Collation collation)
      throws IOException {
    if (message.header().truncated()) {
      return Optional.empty();
    }
    List<TextKey> keys = new ArrayList<>(1);
    int room = MOST_OCTETS_KEPT;
    for (Text reading : HeaderReadings.of(message, name)) {
      room -= reading.octets().length + 1;
      if (room < 0) {
        return Optional.empty();
      }
      keys.add(reading.key(collation));
    }
    return Optional.of(List.copyOf(keys));
  }

  /** The indexes of the needles that are in a field with these keys. */
  public BitSet found(List<TextKey> keys) {
    BitSet found = new BitSet();
    for (TextKey key : keys) {
      found.or(needles.foundIn(key));
    }
    return found;
  }

  /** The indexes of the needles that are in the field. */
  public BitSet found(MailMessage message) throws IOException {
    BitSet found = new BitSet();
    for (Text reading : HeaderReadings.of(message, name)) {
      found.or(needles.foundIn(reading));
    }
    if (message.header().truncated() && found.cardinality() < needles.size()) {
      found.or(foundPastTheLimit(message));
    }
    return found;
  }

  /** Tells whether any of the needles is in the field. */
  public boolean matches(MailMessage message) throws IOException {
    return !found(message).isEmpty();
  }

  private BitSet foundPastTheLimit(MailMessage message) throws IOException {
    try (InputStream in = message.source().openHeader()) {
      InputStream rest = Entity.read(in, message.rules().headerOctets()).body();
      return needles.foundIn(new DecodedStream(rest, new UpToEmptyLine()), List.of());
    }
  }
}
