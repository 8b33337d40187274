package io.casemap.mail.internal.search;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.Entity;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.HeaderReadings;
import io.casemap.mail.internal.reading.Place;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.text.TextKey;
import io.casemap.mail.internal.transfer.DecodedStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The search keys SUBJECT, FROM, TO, CC, BCC and HEADER. Immutable. */
public final class HeaderSearch {
  private static final int MOST_OCTETS_KEPT = 8192;

  private final Collation collation;
  private final String name;
  private final String text;
  private final Phrase phrase;

  public HeaderSearch(Collation collation, String name, String text) {
    this.collation = collation;
    this.name = name;
    this.text = text;
    this.phrase = new Phrase(collation, text);
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /**
   * The keys that {@link #matches(List)} takes. Empty where they would be incomplete, or too large
   * to keep, so that only {@link #matches(MailMessage)} can answer.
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

  public boolean matches(List<TextKey> keys) {
    for (TextKey key : keys) {
      if (phrase.needle(false).foundIn(key)) {
        return true;
      }
    }
    return false;
  }

  public boolean matches(MailMessage message) throws IOException {
    NeedleSet needles = new NeedleSet(collation, List.of(phrase));
    List<Text> readings = HeaderReadings.of(message, name);
    for (Text reading : readings) {
      needles.take(Place.field(name), reading.octets(), reading.charsets());
    }
    return (!readings.isEmpty() && needles.isSatisfied())
        || (message.header().truncated() && foundPastTheLimit(message, needles));
  }

  private static boolean foundPastTheLimit(MailMessage message, NeedleSet needles)
      throws IOException {
    try (InputStream in = message.source().openHeader()) {
      InputStream rest = Entity.read(in, message.rules().headerOctets()).body();
      needles.search(new DecodedStream(rest, new UpToEmptyLine()), List.of());
      return needles.isSatisfied();
    }
  }
}
