package io.casemap.mail.internal.query;

import io.casemap.mail.internal.mime.MailMessage;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.OptionalLong;

/** The numbers of a message that a key can bound. Times count from 1970. */
public enum Quantity {
  SIZE(Depth.METADATA),
  ARRIVAL_SECOND(Depth.METADATA),
  /** The day as the Date field writes it, whatever its zone (RFC 3501 section 6.4.4). */
  SENT_DAY(Depth.HEADER),
  /** The same, or else the day of arrival in UTC. */
  SENT_OR_ARRIVAL_DAY(Depth.HEADER),
  /** The time in the Date field, or else that of arrival. */
  SENT_SECOND(Depth.HEADER);

  private final Depth depth;

  Quantity(Depth depth) {
    this.depth = depth;
  }

  public Depth depth() {
    return depth;
  }

  /** Empty if the message has none, and so is in no range. */
  public OptionalLong of(MailMessage message) throws IOException {
    return switch (this) {
      case SIZE -> OptionalLong.of(message.source().size());
      case ARRIVAL_SECOND -> OptionalLong.of(message.source().arrival().getEpochSecond());
      case SENT_DAY -> message.sentDay().stream().mapToLong(LocalDate::toEpochDay).findFirst();
      case SENT_OR_ARRIVAL_DAY -> {
        Optional<LocalDate> written = message.sentDay();
        LocalDate day =
            written.isPresent()
                ? written.get()
                : LocalDate.ofInstant(message.source().arrival(), ZoneOffset.UTC);
        yield OptionalLong.of(day.toEpochDay());
      }
      case SENT_SECOND -> OptionalLong.of(message.sentDate().getEpochSecond());
    };
  }
}
