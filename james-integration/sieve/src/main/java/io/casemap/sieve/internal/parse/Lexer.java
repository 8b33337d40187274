package io.casemap.sieve.internal.parse;

import static java.util.Objects.requireNonNull;

import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.syntax.Location;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.StringReader;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jsieve.parser.generated.JavaCharStream;
import org.apache.jsieve.parser.generated.SieveParserTokenManager;
import org.apache.jsieve.parser.generated.SimpleNode;
import org.apache.jsieve.parser.generated.Token;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of RFC 5228 section 8.1, for jSieve's parser. Its own lexer reads Java's escapes,
 * refuses Sieve's, and wants "text:" and the units of numbers in one case.
 */
final class Lexer extends SieveParserTokenManager {
  private static final Pattern NAME = Pattern.compile(":?[A-Za-z_]\\w*+");
  private static final Pattern AMOUNT = Pattern.compile("(?i)(?=\\d)0*+(\\d*+)([kmg]?)");
  private static final Pattern COMMENT_LINE = Pattern.compile("#[^\r\n]*+(\r\n?)?");
  private static final Pattern TEXT_START = Pattern.compile("(?i)text:[ \t]*+(#[^\r\n]*+)?\r\n");
  private static final String TEXT_END = "\r\n.\r\n";
  private static final int MOST_DIGITS = 19;

  private final String text;
  private final Footprint footprint;
  private final Deque<Token> tokens = new ArrayDeque<>();
  private final IdentityHashMap<Token, Quoted> strings = new IdentityHashMap<>();
  private @Nullable Token lastComment;
  private int position;
  private int line = 1;
  private int lineStart;

  private record Quoted(String written, String value) {}

  /** Takes text with CRLF line ends. */
  Lexer(String text, Footprint footprint) {
    super(new JavaCharStream(new StringReader(""), 1, 1, 1));
    this.text = text;
    this.footprint = footprint;
    try {
      while (position < text.length()) {
        read(text.charAt(position));
      }
      add(EOF, position);
    } catch (ScriptException e) {
      throw e.at(new Location(line, 1));
    }
  }

  @Override
  public Token getNextToken() {
    return tokens.size() > 1 ? tokens.remove() : tokens.element();
  }

  /** Gives a string's node its value. The parser saw "", since it would unescape once more. */
  void restore(SimpleNode string) {
    Quoted quoted = requireNonNull(strings.get(string.getFirstToken()));
    string.getFirstToken().image = quoted.written;
    string.setValue(quoted.value);
  }

  private void read(char next) {
    if (" \t\r\n\f".indexOf(next) >= 0) {
      moveTo(position + 1);
    } else if (";,()[]{}".indexOf(next) >= 0) {
      add(List.of(tokenImage).indexOf("\"" + next + "\""), position + 1);
    } else if (next == '#') {
      lastComment = take(HASH_COMMENT, expect(COMMENT_LINE, "a comment").end());
    } else if (text.startsWith("/*", position)) {
      lastComment = take(BRACKET_COMMENT, find("*/", position + 2, "comment") + 2);
    } else if (next == '"') {
      readQuoted();
    } else if (text.regionMatches(true, position, "text:", 0, 5)) {
      readText();
    } else if (next >= '0' && next <= '9') {
      readNumber();
    } else {
      add(next == ':' ? TAG : IDENTIFIER, expect(NAME, "a name").end());
    }
  }

  private void readQuoted() {
    StringBuilder value = new StringBuilder();
    int i = position + 1;
    while (i < text.length() && text.charAt(i) != '"') {
      i += text.charAt(i) == '\\' && i + 1 < text.length() ? 1 : 0;
      value.append(text.charAt(i++));
    }
    addString(value.toString(), find("\"", i, "string") + 1);
  }

  private void readText() {
    int lineEnd = expect(TEXT_START, "\"text:\" and the end of its line").end() - 2;
    int end = find(TEXT_END, lineEnd, "text: string");
    String lines = text.substring(lineEnd, end + 2).replace("\r\n..", "\r\n.");
    addString(lines.substring(2), end + TEXT_END.length());
  }

  /** jSieve's numbers and sizes are ints, so the largest int is above every size. */
  private void readNumber() {
    Matcher amount = expect(AMOUNT, "a number");
    if (amount.group(1).length() > MOST_DIGITS) {
      throw fault("the number is too large");
    }
    int shift = 10 * List.of("", "k", "m", "g").indexOf(amount.group(2).toLowerCase(Locale.ROOT));
    BigInteger value = new BigInteger("0" + amount.group(1)).shiftLeft(shift);
    add(NUMBER, amount.end()).image = value.min(BigInteger.valueOf(Integer.MAX_VALUE)).toString();
  }

  private void addString(String value, int end) {
    Token token = add(QUOTED_STRING, end);
    strings.put(token, new Quoted(token.image, value));
    token.image = "\"\"";
  }

  private Token add(int kind, int end) {
    Token token = take(kind, end);
    lastComment = null;
    tokens.add(token);
    return token;
  }

  private Token take(int kind, int end) {
    footprint.addToken();
    Token token = new Token(kind, text.substring(position, end));
    token.specialToken = lastComment;
    token.beginLine = line;
    token.beginColumn = position - lineStart + 1;
    moveTo(end);
    token.endLine = line;
    token.endColumn = position - lineStart;
    return token;
  }

  private void moveTo(int end) {
    while (position < end) {
      if (text.charAt(position++) == '\n') {
        line++;
        lineStart = position;
      }
    }
  }

  private Matcher expect(Pattern form, String what) {
    Matcher matcher = form.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      int found = text.codePointAt(position);
      throw fault(String.format(Locale.ROOT, "expected %s at %c (U+%04X)", what, found, found));
    }
    return matcher;
  }

  private int find(String end, int from, String what) {
    int index = text.indexOf(end, from);
    if (index < 0) {
      throw fault("this " + what + " has no end");
    }
    return index;
  }

  private ScriptException fault(String cause) {
    return new ScriptException(cause).at(new Location(line, position - lineStart + 1));
  }
}
