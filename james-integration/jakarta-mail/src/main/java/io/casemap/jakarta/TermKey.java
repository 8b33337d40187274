package io.casemap.jakarta;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.Depth;
import io.casemap.mail.internal.query.ReadingOptions;
import jakarta.mail.Message;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.search.AndTerm;
import jakarta.mail.search.BodyTerm;
import jakarta.mail.search.FlagTerm;
import jakarta.mail.search.MessageNumberTerm;
import jakarta.mail.search.NotTerm;
import jakarta.mail.search.OrTerm;
import jakarta.mail.search.ReceivedDateTerm;
import jakarta.mail.search.SearchTerm;
import jakarta.mail.search.SizeTerm;
import java.io.IOException;
import java.util.stream.Stream;

/**
 * A term that is not part of our query: Jakarta Mail's, a program's own, or one with other options.
 */
record TermKey(SearchTerm term) implements Condition.MessageKey {
  /** Translates a tree of terms. Those that were made with these options become their queries. */
  static Condition translate(SearchTerm term, ReadingOptions options) {
    if (term instanceof AndTerm and) {
      return Condition.all(
          Stream.of(and.getTerms()).map(part -> translate(part, options)).toList());
    }
    if (term instanceof OrTerm or) {
      return Condition.any(Stream.of(or.getTerms()).map(part -> translate(part, options)).toList());
    }
    if (term instanceof NotTerm not) {
      return new Condition.Not(translate(not.getTerm(), options));
    }
    return term instanceof CollatedTerm ours && ours.options().equals(options)
        ? ours.evaluator().root()
        : new TermKey(term);
  }

  @Override
  public Depth depth() {
    if (term instanceof CollatedTerm ours) {
      return ours.evaluator().depth();
    }
    if (term instanceof FlagTerm
        || term instanceof SizeTerm
        || term instanceof ReceivedDateTerm
        || term instanceof MessageNumberTerm) {
      return Depth.METADATA;
    }
    return term instanceof BodyTerm ? Depth.WHOLE : Depth.HEADER;
  }

  @Override
  public boolean matches(MailMessage mail, Collation collation) throws IOException {
    JakartaSource source = (JakartaSource) mail.source();
    if (term instanceof CollatedTerm ours) {
      return ours.matches(source);
    }
    Message message = source.message();
    return JakartaSource.ask(
        () -> {
          if (source.fetched() != null && term instanceof BodyTerm) {
            return term.match(
                new MimeMessage(message.getSession(), new SharedOctets(source.fetched())));
          }
          return Angus.isImap(message)
              ? AngusImap.peeking(message, () -> term.match(message))
              : term.match(message);
        });
  }
}
