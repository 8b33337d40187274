package io.casemap.mail.internal.header;

import java.util.List;

/**
 * A lexical unit of a structured header value (RFC 5322 section 3.2).
 *
 * @param text without its quotes, parentheses and escapes
 * @param spaced whether white space or a comment comes before it
 */
record Token(Kind kind, String text, boolean spaced) {
  enum Kind {
    ATOM,
    QUOTED,
    COMMENT,
    SPECIAL
  }

  boolean is(String special) {
    return kind == Kind.SPECIAL && text.equals(special);
  }

  /** The tokens run together without comments, as in an address or a message id. */
  static String joinTightly(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    for (Token token : tokens) {
      if (token.kind != Kind.COMMENT) {
        text.append(token.text);
      }
    }
    return text.toString();
  }

  /** The tokens as words without comments, as in a display name. */
  static String joinAsPhrase(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    for (Token token : tokens) {
      if (token.kind != Kind.COMMENT) {
        text.append(token.spaced && !text.isEmpty() ? " " : "").append(token.text);
      }
    }
    return text.toString();
  }
}
