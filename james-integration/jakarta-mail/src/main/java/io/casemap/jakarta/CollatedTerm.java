package io.casemap.jakarta;

import io.casemap.Collation;
import io.casemap.mail.Query;
import io.casemap.mail.internal.query.Evaluator;
import io.casemap.mail.internal.query.ReadingOptions;
import io.casemap.mail.internal.text.Profile;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.search.SearchTerm;
import java.io.IOException;
import java.io.Serializable;

/**
 * A query as a search term. IMAP providers do not know this class, so they match it on the client
 * and never send it to the server.
 */
final class CollatedTerm extends SearchTerm {
  private static final long serialVersionUID = 2;

  /** What is serialized and compared. */
  record Definition(
      String collation, String fallbackLabel, String query, Profile profile, String attachments)
      implements Serializable {}

  private final Definition definition;
  private final transient ReadingOptions options;
  private final transient Evaluator evaluator;

  CollatedTerm(ReadingOptions options, Query query) {
    if (!options.collation().supportsSubstring()) {
      throw new UnsupportedOperationException(
          options.collation().name() + " has no substring operation");
    }
    this.options = options;
    evaluator = options.compile(query);
    definition =
        new Definition(
            options.collation().name(),
            options.fallbackLabel(),
            query.toString(),
            options.profile(),
            options.rules().attachments().toString());
  }

  ReadingOptions options() {
    return options;
  }

  Evaluator evaluator() {
    return evaluator;
  }

  boolean matches(JakartaSource source) throws IOException {
    return evaluator.matches(options.open(source));
  }

  /**
   * Only an expunged message quietly does not match: after any other failure, "false" would be
   * "true" under a NotTerm. Message.match and Folder.search declare MessagingException, and their
   * callers catch it, so it is thrown as it is, although SearchTerm.match does not declare it.
   */
  @Override
  public boolean match(Message message) {

    try {
      return Failures.unlessExpunged(message, () -> matches(new JakartaSource(message)))
          .orElse(false);
    } catch (MessagingException e) {
      throw CollatedTerm.<RuntimeException>undeclared(e);
    }
  }

  @SuppressWarnings("unchecked") // The cast is erased, which is the point.
  private static <E extends Exception> RuntimeException undeclared(MessagingException e) throws E {
    throw (E) e;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CollatedTerm term && definition.equals(term.definition);
  }

  @Override
  public int hashCode() {
    return definition.hashCode();
  }

  @Override
  public String toString() {
    return definition.query;
  }

  private Object readResolve() {
    return new CollatedTerm(
        ReadingOptions.of(Collation.forName(definition.collation).orElseThrow())
            .withProfile(definition.profile)
            .withFallbackCharset(definition.fallbackLabel)
            .withAttachments(definition.attachments),
        Query.parse(definition.query));
  }
}
