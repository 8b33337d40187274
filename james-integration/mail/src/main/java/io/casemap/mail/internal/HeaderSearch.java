package io.casemap.mail.internal;

import io.casemap.Collation;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** The search keys SUBJECT, FROM, TO, CC, BCC and HEADER. Immutable. */
public final class HeaderSearch {
  private final Collation collation;
  private final String name;
  private final TextNeedle needle;

  public HeaderSearch(Collation collation, String name, String text) {
    this.collation = collation;
    this.name = name;
    this.needle = new TextNeedle(collation, text);
  }

  public String name() {
    return name;
  }

  /** The keys that {@link #matches(List)} takes. They suffice unless the header is truncated. */
  public static List<TextKey> keys(MailMessage message, String name, Collation collation)
      throws IOException {
    List<TextKey> keys = new ArrayList<>();
    for (Text reading : message.readings(name)) {
      keys.add(reading.key(collation));
    }
    return List.copyOf(keys);
  }

  public boolean matches(List<TextKey> keys) {
    return needle.foundInAny(keys);
  }

  public boolean matches(MailMessage message) throws IOException {
    return matches(keys(message, name, collation))
        || (message.header().truncated() && foundPastTheLimit(message));
  }

  private boolean foundPastTheLimit(MailMessage message) throws IOException {
    try (InputStream in = message.source().openHeader()) {
      InputStream rest = Entity.read(in, message.rules().headerOctets()).body();
      NeedleSet needles = new NeedleSet(collation, List.of(needle));
      needles.search(new DecodedStream(rest, new UpToEmptyLine()), List.of());
      return needles.allFound();
    }
  }
}
