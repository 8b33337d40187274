package io.casemap.mail.internal.search;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.SearchableTexts;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/** Any number of BODY and TEXT keys, answered in one pass over a message. Immutable. */
public final class BodySearch {
  private final Phrases phrases;
  private final BitSet inHeaders = new BitSet();

  /** A BODY key, or with {@code inHeaders} a TEXT key. */
  public record Term(String text, boolean inHeaders) {}

  public BodySearch(Collation collation, List<Term> terms) {
    this.phrases = new Phrases(collation, terms.stream().map(Term::text).toList());
    for (int i = 0; i < terms.size(); i++) {
      inHeaders.set(i, terms.get(i).inHeaders);
    }
  }

  /** The indexes of the terms that match. */
  public BitSet matches(MailMessage message) throws IOException {
    PhraseSink sink = new PhraseSink(phrases, inHeaders);
    if (!sink.isSatisfied()) {
      SearchableTexts.handOut(message, sink);
    }
    BitSet found = phrases.empty();
    found.or(sink.found());
    return found;
  }
}
