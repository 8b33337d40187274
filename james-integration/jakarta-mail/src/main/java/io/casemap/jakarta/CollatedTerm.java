package io.casemap.jakarta;

import io.casemap.Collation;
import io.casemap.mail.Query;
import io.casemap.mail.internal.query.Evaluator;
import io.casemap.mail.internal.query.ReadingOptions;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.search.SearchTerm;
import java.io.IOException;
import java.io.Serializable;
import java.util.Objects;

/**
 * A query as a search term. IMAP providers do not know this class, so they match it on the client
 * and never send it to the server.
 */
final class CollatedTerm extends SearchTerm {
  private static final long serialVersionUID = 1;

  enum Scope {
    HEADER,
    BODY,
    TEXT,
    /** The text is a whole query. */
    QUERY
  }

  /** What is serialized and compared. Version 1.0.0 wrote no profile, and 1.1.0 no attachments. */
  record Definition(
      String collation,
      String fallbackLabel,
      Scope scope,
      String field,
      String text,
      Profile profile,
      String attachments)
      implements Serializable {
    Definition {
      profile = Objects.requireNonNullElse(profile, Profile.STANDARD);
      attachments =
          Objects.requireNonNullElse(attachments, MailRules.DEFAULT.attachments().toString());
    }

    Query query() {
      return switch (scope) {
        case HEADER -> Query.header(field, text);
        case BODY -> Query.body(text);
        case TEXT -> Query.text(text);
        case QUERY -> Query.parse(text);
      };
    }
  }

  private final Definition definition;
  private final transient ReadingOptions options;
  private final transient Query query;
  private final transient Evaluator evaluator;

  CollatedTerm(ReadingOptions options, Query query) {
    if (!options.collation().supportsSubstring()) {
      throw new UnsupportedOperationException(
          options.collation().name() + " has no substring operation");
    }
    this.options = options;
    this.query = query;
    evaluator = new Evaluator(query, options.collation());
    definition =
        new Definition(
            options.collation().name(),
            options.fallbackLabel(),
            Scope.QUERY,
            "",
            query.toString(),
            options.profile(),
            options.rules().attachments().toString());
  }

  ReadingOptions options() {
    return options;
  }

  Query query() {
    return query;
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
    return query.toString();
  }

  private Object readResolve() {
    return new CollatedTerm(
        ReadingOptions.of(Collation.forName(definition.collation).orElseThrow())
            .withProfile(definition.profile)
            .withFallbackCharset(definition.fallbackLabel)
            .withAttachments(definition.attachments),
        definition.query());
  }
}
