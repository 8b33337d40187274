package io.casemap.mail.internal.reading;

import io.casemap.mail.Hit;
import io.casemap.mail.internal.header.ContentType;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;

/**
 * Hands out every text of a message in which a search looks, in bounded memory. That takes one
 * pass, unless a part is both too long to hold and not in the charset that it seemed to be in.
 */
public final class SearchableTexts {
  /** Goes up with each change to the texts that a message gives, so that an index can tell. */
  public static final int RULES_VERSION = 5;

  /** A part is held whole up to this size. A longer one has its charset judged by this much. */
  static final int LONGEST_HELD = 1 << 20;

  private SearchableTexts() {}

  public static void handOut(MailMessage message, TextSink sink) throws IOException {
    if (sink.wants(TextRole.Scope.FIELD)) {
      handOutFields(message, sink);
    }
    new MessageTexts(message, sink, new PartTexts(message, sink), null).handOut();
  }

  /** Only the texts of {@link TextRole.Scope#FIELD}, which need no more than the header. */
  public static void handOutFields(MailMessage message, TextSink sink) throws IOException {
    for (Header.Field field : message.header().fields()) {
      sink.moveTo(new TextOrigin(Hit.Kind.HEADER, "", field.name()));
      for (Text reading : HeaderReadings.of(message, field.name(), field.value().strip())) {
        sink.take(TextRole.field(field.name()), reading.octets(), reading.charsets());
      }
    }
  }

  /** False for HTML whose markup is not to be searched. */
  public static boolean isSearchedAsWritten(ContentType type, MailRules rules) {
    return rules.searchesMarkup() || !type.isHtml();
  }
}
