package io.casemap.james.internal.imap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import io.casemap.internal.charset.CharsetLabels;
import io.casemap.james.internal.settings.Settings;
import io.casemap.james.internal.wire.LiteralSpan;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.regex.Pattern;
import org.apache.james.imap.api.display.HumanReadableText;
import org.apache.james.imap.api.message.request.DayMonthYear;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.message.Literal;
import org.jspecify.annotations.Nullable;

/**
 * A reader for James's parser over a whole command, with look-ahead, limits and our charsets. It
 * also takes what James's refuses in a search: long 8-bit quoted strings, quoted dates, a number
 * before ")".
 */
final class ArgumentReader extends ImapRequestLineReader {
  private final StringBuilder command;
  private final Settings settings;
  private int position;
  private Charset charset = UTF_8;
  private int depth;
  private int keys;

  /** Takes the arguments through the last line feed, with one char for each octet. */
  ArgumentReader(String command, Settings settings) {
    this.command = new StringBuilder(command);
    this.settings = settings;
  }

  /** A BAD response. The text must not come from the client. */
  static DecodingException bad(String text) {
    return new DecodingException(
        new HumanReadableText("io.casemap.james.BAD", "failed. " + text), text);
  }

  static String stringLimit(Settings settings) {
    return "A string is longer than limit.search.string.size, "
        + settings.searchStringOctets()
        + " octets.";
  }

  @Override
  public char nextChar() {
    return command.charAt(position);
  }

  @Override
  public char consume() throws DecodingException {
    if (nextChar() == '\n') {
      throw bad("The command ends too early.");
    }
    return command.charAt(position++);
  }

  @Override
  public Literal read(int size, boolean extraCrlf) {
    throw new IllegalStateException("literals are read by astring");
  }

  @Override
  protected void commandContinuationRequest() {
    throw new IllegalStateException("the command is already whole");
  }

  /** Tells whether the arguments, read or not, begin with a match. */
  boolean startsWith(Pattern pattern) {
    return pattern.matcher(command).lookingAt();
  }

  void insert(String text) {
    command.insert(position, text);
  }

  /** Consumes the next word if it is {@code keyword}, in any case. */
  boolean accept(String keyword) {
    int end = position + keyword.length();
    boolean accepted =
        end < command.length()
            && keyword.equalsIgnoreCase(command.substring(position, end))
            && !Character.isLetter(command.charAt(end));
    position = accepted ? end : position;
    return accepted;
  }

  /** Reads "(...)" and returns what is between the parentheses. */
  String parenthesized() throws DecodingException {
    nextWordChar();
    consumeChar('(');
    int start = position;
    while (nextChar() != ')') {
      consume();
    }
    return command.substring(start, position++);
  }

  /**
   * Reads the label of the charset that the following strings are in.
   *
   * @throws UnsupportedCharsetException if it is unknown
   */
  void readCharset() throws DecodingException {
    String label = astring();
    if (label.isEmpty()) {
      throw bad("A charset is missing.");
    }
    Charset named = CharsetLabels.isUninformative(label) ? UTF_8 : CharsetLabels.resolve(label);
    if (named == null) {
      throw new UnsupportedCharsetException("the client's charset");
    }
    charset = named;
    nextWordChar();
  }

  void enterKey() throws DecodingException {
    if (++depth > settings.searchDepth()) {
      throw bad(
          "The search is nested deeper than limit.search.depth, " + settings.searchDepth() + ".");
    }
    if (++keys > settings.searchKeys()) {
      throw bad("The search has more keys than limit.search.keys, " + settings.searchKeys() + ".");
    }
  }

  void leaveKey() {
    depth--;
  }

  @Override
  public String astring(@Nullable Charset ignored) throws DecodingException {
    char first = nextWordChar();
    String octets = first == '"' ? quoted() : first == '{' ? literal() : atom();
    if (octets.length() > settings.searchStringOctets()) {
      throw bad(stringLimit(settings));
    }
    byte[] utf8 =
        Utf8.convert(octets.getBytes(ISO_8859_1), first == '"' || first == '{' ? charset : UTF_8);
    if (utf8 == null) {
      throw bad("A string is not valid in the charset given.");
    }
    return new String(utf8, UTF_8);
  }

  private String quoted() throws DecodingException {
    StringBuilder octets = new StringBuilder();
    consume();
    for (char next = consume(); next != '"'; next = consume()) {
      if (next == '\\' && !isQuotedSpecial(nextChar())) {
        throw bad("Only a quote or a backslash can follow a backslash.");
      }
      octets.append(next == '\\' ? consume() : next);
    }
    return octets.toString();
  }

  private String literal() throws DecodingException {
    LiteralSpan literal = LiteralSpan.at(command, position);
    if (literal == null || literal.end() == command.length()) {
      throw bad("A literal is malformed.");
    }
    position = literal.end();
    return command.substring(literal.start(), literal.end());
  }

  @Override
  public long number(boolean stopOnParen) throws DecodingException {
    nextWordChar();
    int start = position;
    while (nextChar() >= '0' && nextChar() <= '9') {
      position++;
    }
    try {
      return Long.parseLong(command.substring(start, position));
    } catch (NumberFormatException e) {
      throw bad("A number is missing or too large.");
    }
  }

  @Override
  public DayMonthYear date() throws DecodingException {
    if (nextChar() != '"') {
      return super.date();
    }
    consume();
    DayMonthYear date = super.date();
    consumeChar('"');
    return date;
  }
}
