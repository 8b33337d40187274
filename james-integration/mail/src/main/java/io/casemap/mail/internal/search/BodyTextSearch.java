package io.casemap.mail.internal.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.SearchableTexts;
import io.casemap.mail.internal.reading.TextRole;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/**
 * Sieve's {@code body :text :contains}, answered in one pass over a message. It looks where IMAP's
 * BODY does, and also in each attached header as a whole (RFC 5173 section 5.2). Immutable.
 */
public final class BodyTextSearch {
  private final Phrases phrases;

  public BodyTextSearch(Collation collation, List<String> keys) {
    phrases = new Phrases(collation, keys);
  }

  /** The indexes of the keys that match. */
  public BitSet found(MailMessage message) throws IOException {
    PhraseSink sink =
        new PhraseSink(phrases, new BitSet()) {
          @Override
          public void attachedHeader(Header header) throws IOException {
            note(
                TextRole.BODY,
                phrases.needles(false).foundIn(BodyParts.decoded(message, header), List.of(UTF_8)));
          }
        };
    if (!sink.isSatisfied()) {
      SearchableTexts.handOut(message, sink);
    }
    // The empty key is in every text part, but a message need not have one.
    if (!phrases.empty().isEmpty() && BodyParts.text(message, (content, charsets) -> true)) {
      sink.found().or(phrases.empty());
    }
    return sink.found();
  }
}
