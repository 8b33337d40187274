package io.casemap.mail.internal.header;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Splits an unfolded value into tokens, in linear time. What is never closed is plain text. */
final class Tokenizer {
  private static final int MOST_TOKENS = 200_000;
  private static final String SPECIALS = "<>@,;:";

  private final String value;
  private final List<Token> tokens = new ArrayList<>();
  private final Deque<EncodedWord> words;
  private final Set<Character> neverClosed = new HashSet<>();
  private int position;
  private boolean spaced;

  private Tokenizer(String value) {
    this.value = value;
    this.words = new ArrayDeque<>(EncodedWord.findAll(value));
  }

  static List<Token> tokenize(String value) {
    Tokenizer tokenizer = new Tokenizer(value);
    while (tokenizer.position < value.length() && tokenizer.tokens.size() < MOST_TOKENS) {
      tokenizer.next();
    }
    return tokenizer.tokens;
  }

  private void next() {
    char c = value.charAt(position);
    if (c <= ' ') {
      spaced = true;
      position++;
    } else if (SPECIALS.indexOf(c) >= 0) {
      add(Token.Kind.SPECIAL, String.valueOf(c), position + 1);
    } else if (!(c == '"' && enclosed(Token.Kind.QUOTED, '"', '"'))
        && !(c == '(' && enclosed(Token.Kind.COMMENT, '(', ')'))
        && !(c == '[' && followsAt() && enclosed(Token.Kind.ATOM, '[', ']'))) {
      atom();
    }
  }

  private boolean followsAt() {
    return !tokens.isEmpty() && tokens.get(tokens.size() - 1).is("@");
  }

  private boolean enclosed(Token.Kind kind, char open, char close) {
    StringBuilder text = new StringBuilder();
    int depth = 1;
    int i = neverClosed.contains(open) ? value.length() : position + 1;
    while (i < value.length()) {
      char c = value.charAt(i++);
      if (c == '\\' && i < value.length()) {
        c = value.charAt(i++);
      } else if (c == close && --depth == 0) {
        add(kind, kind == Token.Kind.ATOM ? value.substring(position, i) : text.toString(), i);
        return true;
      } else if (c == open) {
        depth++;
      }
      text.append(c);
    }
    neverClosed.add(open);
    return false;
  }

  /** An encoded word stays whole, because mailers leave commas and the like in it. */
  private void atom() {
    int end = position;
    do {
      while (!words.isEmpty() && words.element().start() < end) {
        words.remove();
      }
      end = !words.isEmpty() && words.element().start() == end ? words.remove().end() : end + 1;
    } while (end < value.length() && !endsAtom(value.charAt(end)));
    add(Token.Kind.ATOM, value.substring(position, end), end);
  }

  private static boolean endsAtom(char c) {
    return c <= ' ' || c == '"' || c == '(' || SPECIALS.indexOf(c) >= 0;
  }

  private void add(Token.Kind kind, String text, int end) {
    tokens.add(new Token(kind, text, spaced));
    spaced = kind == Token.Kind.COMMENT;
    position = end;
  }
}
