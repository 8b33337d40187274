package io.casemap.mail.internal.order;

import io.casemap.Collation;
import io.casemap.mail.SortKey;
import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.text.TextKey;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one message is sorted by, for one sort key: a number, or else a text. */
public record SortValue(long number, @Nullable TextKey text) implements Comparable<SortValue> {
  /** Sorting holds every message's key at once, so only this many octets of a text count. */
  public static final int LONGEST_TEXT = 8192;

  public static SortValue of(MailMessage message, SortKey key, Collation collation)
      throws IOException {
    return switch (key) {
      case ARRIVAL -> new SortValue(message.source().arrival().getEpochSecond(), null);
      case DATE -> new SortValue(message.sortDate().getEpochSecond(), null);
      case SIZE -> new SortValue(message.source().size(), null);
      case SUBJECT -> of(BaseSubject.of(message).text(), collation);
      case FROM, TO, CC -> of(first(message, key.name(), Address::localPart), collation);
      case DISPLAYFROM -> of(first(message, "From", Address::display), collation);
      case DISPLAYTO -> of(first(message, "To", Address::display), collation);
    };
  }

  private static SortValue of(Text text, Collation collation) {
    return new SortValue(0, keyOf(text, collation));
  }

  static TextKey keyOf(Text text, Collation collation) {
    return text.prefix(LONGEST_TEXT).key(collation);
  }

  private static Text first(MailMessage message, String name, Function<Address, Text> part)
      throws IOException {
    List<Address> addresses = message.repaired().addresses(name);
    return addresses.isEmpty() ? Text.EMPTY : part.apply(addresses.get(0));
  }

  @Override
  public int compareTo(SortValue other) {
    return text == null || other.text == null
        ? Long.compare(number, other.number)
        : text.compareTo(other.text);
  }
}
