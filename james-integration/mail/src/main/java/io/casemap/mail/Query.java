package io.casemap.mail;

import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.Quantity;
import io.casemap.mail.internal.query.QueryParser;
import io.casemap.mail.internal.query.QueryTree;
import io.casemap.mail.internal.query.SearchBox;
import java.time.Instant;
import java.util.stream.Stream;

/**
 * What to look for in mail. Each text is a substring under the reader's collation. Queries are
 * immutable, and {@code toString} gives what {@link #parse} reads.
 *
 * <pre>{@code
 * Query typed = Query.parse("from:anna köln \"due date\" -subject:reminder since:2024-03-01");
 * Query made = Query.allOf(Query.from("anna"), Query.not(Query.flag("\\Deleted")));
 * }</pre>
 */
public sealed interface Query permits QueryTree {
  /**
   * Reads what a person types into a search box: words and quoted phrases, with fields, {@code OR},
   * {@code -} and brackets. The manual has the grammar. What is not quite syntax, such as the "not"
   * of "do not reply" or an unmatched quote, is a word.
   *
   * @throws QuerySyntaxException if the text is malformed
   */
  static Query parse(String text) {
    return new QueryTree(QueryParser.parse(text));
  }

  /**
   * Reads only words and quoted phrases, each of which must be in the {@link #body}, the subject or
   * an address. Never throws.
   */
  static Query words(String text) {
    return new QueryTree(SearchBox.allWords(text, Condition::anywhere));
  }

  /** Like IMAP's SUBJECT. */
  static Query subject(String text) {
    return header("Subject", text);
  }

  /** Like IMAP's FROM, which looks at names and addresses. */
  static Query from(String text) {
    return header("From", text);
  }

  /** Like IMAP's TO. */
  static Query to(String text) {
    return header("To", text);
  }

  /** Like IMAP's CC. */
  static Query cc(String text) {
    return header("Cc", text);
  }

  /** Like IMAP's BCC. */
  static Query bcc(String text) {
    return header("Bcc", text);
  }

  /** Like IMAP's HEADER. With empty text, any field of this name matches. */
  static Query header(String name, String text) {
    return new QueryTree(new Condition.Field(name, text));
  }

  /** Like IMAP's BODY: the text parts, attached messages and files, and the names of files. */
  static Query body(String text) {
    return new QueryTree(new Condition.Body(text, false));
  }

  /** Like IMAP's TEXT: the body and all headers. */
  static Query text(String text) {
    return new QueryTree(new Condition.Body(text, true));
  }

  /** In the name of an attached file. With empty text, any named file matches. */
  static Query fileName(String text) {
    return new QueryTree(new Condition.FileName(text));
  }

  /** In the name that {@link Mail#withFolder} gave. */
  static Query folder(String text) {
    return new QueryTree(new Condition.Folder(text));
  }

  /** Mail that {@link Mail#withFlags} gave this IMAP flag or keyword, in any case. */
  static Query flag(String name) {
    return new QueryTree(new Condition.Flag(name));
  }

  /** Mail that was sent at this second or later. */
  static Query since(Instant time) {
    return new QueryTree(Condition.Range.atLeast(Quantity.SENT_SECOND, time.getEpochSecond()));
  }

  /** Mail that was sent before this second. */
  static Query before(Instant time) {
    return new QueryTree(Condition.Range.below(Quantity.SENT_SECOND, time.getEpochSecond()));
  }

  /** Like IMAP's LARGER. */
  static Query larger(long octets) {
    return new QueryTree(Condition.Range.above(Quantity.SIZE, octets));
  }

  /** Like IMAP's SMALLER. */
  static Query smaller(long octets) {
    return new QueryTree(Condition.Range.below(Quantity.SIZE, octets));
  }

  /** Mail that matches each of the queries. With none, all mail does. */
  static Query allOf(Query... queries) {
    return new QueryTree(Condition.all(Stream.of(queries).map(QueryTree::of).toList()));
  }

  /** Mail that matches at least one of the queries. */
  static Query anyOf(Query... queries) {
    return new QueryTree(Condition.any(Stream.of(queries).map(QueryTree::of).toList()));
  }

  /** Mail that does not match the query. */
  static Query not(Query query) {
    return new QueryTree(new Condition.Not(QueryTree.of(query)));
  }
}
