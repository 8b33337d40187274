package io.casemap.jakarta;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.HeaderSearch;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.search.SearchTerm;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;

/** A term of no class that an IMAP provider knows, so that it never leaves it to the server. */
final class CollatedTerm extends SearchTerm {
  private static final long serialVersionUID = 1;

  enum Scope {
    HEADER,
    BODY,
    TEXT
  }

  /** What is serialized and compared. A term that version 1.0.0 serialized has no profile. */
  record Definition(
      String collation,
      String fallbackLabel,
      Scope scope,
      String field,
      String text,
      Profile profile)
      implements Serializable {
    Definition {
      profile = Objects.requireNonNullElse(profile, Profile.STANDARD);
    }
  }

  private interface Matcher {
    boolean matches(MailMessage message) throws IOException;
  }

  private final Definition definition;
  private final transient MailRules rules;
  private final transient Matcher matcher;

  CollatedTerm(Definition definition) {
    this.definition = definition;
    rules = definition.profile.rules().with(MailRules.FALLBACK, definition.fallbackLabel);
    Collation collation = Collation.forName(definition.collation).orElseThrow();
    if (definition.scope == Scope.HEADER) {
      matcher = new HeaderSearch(collation, definition.field, definition.text)::matches;
    } else {
      BodySearch search =
          new BodySearch(
              collation,
              List.of(new BodySearch.Term(definition.text, definition.scope == Scope.TEXT)));
      matcher = message -> search.matches(message).get(0);
    }
  }

  boolean readsBody() {
    return definition.scope != Scope.HEADER;
  }

  /**
   * Only an expunged message quietly does not match: after any other failure, "false" would be
   * "true" under a NotTerm. Message.match and Folder.search declare MessagingException, and their
   * callers catch it, so it is thrown as it is, although SearchTerm.match does not declare it.
   */
  @Override
  public boolean match(Message message) {
    MailMessage mail = new MailMessage(new JakartaSource(message), rules);
    try {
      return Failures.unlessExpunged(message, () -> matcher.matches(mail)).orElse(false);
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

  private Object readResolve() {
    return new CollatedTerm(definition);
  }
}
