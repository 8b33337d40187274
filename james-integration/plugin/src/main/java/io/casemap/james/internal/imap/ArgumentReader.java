package io.casemap.james.internal.imap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import io.casemap.internal.charset.CharsetLabels;
import io.casemap.james.internal.search.QueryLimits;
import io.casemap.james.internal.wire.LiteralSpan;
import io.casemap.settings.internal.Settings;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.imap.api.display.ModifiedUtf7;
import org.apache.james.imap.api.message.request.DayMonthYear;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.message.Literal;
import org.jspecify.annotations.Nullable;

/** Reads a whole command, with look-ahead, limits on its strings, and our charsets. */
final class ArgumentReader extends ImapRequestLineReader {
  private static final Pattern MAILBOX_ATOM = Pattern.compile("[!-~&&[^(){\"\\\\]]++");

  final Settings settings;
  final QueryLimits limits;
  private final String command;

  private int position;
  private Charset charset = UTF_8;

  /** Takes the arguments through the last line feed, with one char for each octet. */
  ArgumentReader(String command, Settings settings) {
    this.command = command;
    this.settings = settings;
    this.limits = new QueryLimits(settings);
  }

  /** A BAD response. The text must not come from the client. */
  static DecodingException bad(String text) {
    return new DecodingException(CommandReader.complaint(text), text);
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

  /** Skips spaces, and tells whether the command ends after them. */
  boolean atEnd() throws DecodingException {
    return nextWordCharLenient().isEmpty();
  }

  /** Skips spaces, and consumes the next character if it is this one. */
  boolean accept(char wanted) throws DecodingException {
    boolean accepted = !atEnd() && nextChar() == wanted;
    position += accepted ? 1 : 0;
    return accepted;
  }

  /** Skips spaces, and reads what the pattern matches there. */
  String take(Pattern pattern, String complaint) throws DecodingException {
    nextWordChar();
    Matcher match = pattern.matcher(command).region(position, command.length());
    if (!match.lookingAt()) {
      throw bad(complaint);
    }
    position = match.end();
    return match.group();
  }

  /** Skips spaces, and consumes the next word if it is {@code keyword}, in any case. */
  boolean accept(String keyword) throws DecodingException {
    nextWordChar();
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

  @Override
  public String astring(@Nullable Charset ignored) throws DecodingException {
    char first = nextWordChar();
    String octets = first == '"' ? quoted() : first == '{' ? literal() : atom();
    limits.countString(octets.length());
    byte[] utf8 =
        Utf8.convert(octets.getBytes(ISO_8859_1), first == '"' || first == '{' ? charset : UTF_8);
    if (utf8 == null) {
      throw bad("A string is not valid in the charset given.");
    }
    return new String(utf8, UTF_8);
  }

  /** A mailbox's name, in which "%", "*" and "]" are ordinary characters. */
  String mailboxName() throws DecodingException {
    char first = nextWordChar();
    String name =
        first == '"' || first == '{' ? astring() : take(MAILBOX_ATOM, "A mailbox is missing.");
    return name.chars().allMatch(c -> c < 0x80) ? ModifiedUtf7.decodeModifiedUTF7(name) : name;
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
    if (nextWordChar() != '"') {
      return super.date();
    }
    consume();
    DayMonthYear date = super.date();
    consumeChar('"');
    return date;
  }
}
