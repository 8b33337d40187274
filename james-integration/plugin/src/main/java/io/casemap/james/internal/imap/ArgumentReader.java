package io.casemap.james.internal.imap;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import io.casemap.internal.charset.CharsetLabels;
import io.casemap.james.internal.Settings;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.tuple.ImmutablePair;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.display.HumanReadableText;
import org.apache.james.imap.api.message.request.DayMonthYear;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.message.Literal;
import org.jspecify.annotations.Nullable;

/**
 * James's reader for one command, with look-ahead, limits and our charsets. It also mends what that
 * reader gets wrong in a search: long 8-bit quoted strings, quoted dates, and a number before ")".
 */
final class ArgumentReader extends ImapRequestLineReader {
  private static final Pattern UNSYNCHRONIZED_LITERAL = Pattern.compile("\\{(\\d{1,9})\\+}\r?$");

  private final ImapRequestLineReader james;
  private final Settings settings;
  private final StringBuilder pushedBack = new StringBuilder();
  private Charset charset = UTF_8;
  private char last;
  private int depth;
  private int keys;

  ArgumentReader(ImapRequestLineReader james, Settings settings) {
    this.james = james;
    this.settings = settings;
  }

  /** A BAD response. The text must not come from the client. */
  static DecodingException bad(String text) {
    return new DecodingException(
        new HumanReadableText("io.casemap.james.BAD", "failed. " + text), text);
  }

  @Override
  public char nextChar() throws DecodingException {
    return pushedBack.isEmpty() ? james.nextChar() : pushedBack.charAt(0);
  }

  @Override
  public char consume() throws DecodingException {
    char next = nextChar();
    if (!pushedBack.isEmpty()) {
      pushedBack.deleteCharAt(0);
    } else if (next == '\n') {
      throw bad("The command ends too early.");
    } else {
      last = james.consume();
    }
    return next;
  }

  @Override
  public Literal read(int size, boolean extraCrlf) throws IOException {
    return james.read(size, extraCrlf);
  }

  @Override
  public ImmutablePair<Integer, Literal> consumeLiteral(boolean extraCrlf) throws IOException {
    return james.consumeLiteral(extraCrlf);
  }

  @Override
  protected void commandContinuationRequest() {
    throw new IllegalStateException("literals are read by James's reader");
  }

  void pushBack(CharSequence text) {
    pushedBack.insert(0, text);
  }

  /** Consumes the next word if it is {@code keyword}, in any case. */
  boolean accept(String keyword) throws DecodingException {
    StringBuilder word = new StringBuilder();
    while (word.length() <= keyword.length() && Character.isLetter(nextChar())) {
      word.append(consume());
    }
    boolean accepted = keyword.equalsIgnoreCase(word.toString());
    pushBack(accepted ? "" : word);
    return accepted;
  }

  /** Reads "(...)" and returns what is between the parentheses. */
  String parenthesized() throws DecodingException {
    nextWordChar();
    consumeChar('(');
    StringBuilder text = new StringBuilder();
    while (nextChar() != ')' && nextChar() != '{') {
      text.append(consume());
    }
    consumeChar(')');
    return text.toString();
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
    byte[] octets = first == '"' ? quoted() : first == '{' ? literal() : atom().getBytes(US_ASCII);
    requireShort(octets.length);
    byte[] utf8 = Utf8.convert(octets, first == '"' || first == '{' ? charset : UTF_8);
    if (utf8 == null) {
      throw bad("A string is not valid in the charset given.");
    }
    return new String(utf8, UTF_8);
  }

  private byte[] quoted() throws DecodingException {
    ByteArrayOutputStream octets = new ByteArrayOutputStream();
    consume();
    for (char next = consume(); next != '"'; next = consume()) {
      if (next == '\\' && !isQuotedSpecial(nextChar())) {
        throw bad("Only a quote or a backslash can follow a backslash.");
      }
      octets.write(next == '\\' ? consume() : next);
    }
    return octets.toByteArray();
  }

  private byte[] literal() throws DecodingException {
    try {
      ImmutablePair<Integer, Literal> literal = consumeLiteral(false);
      try (InputStream in = literal.right.getInputStream()) {
        return in.readNBytes(Math.min(literal.left, settings.searchStringOctets() + 1));
      } finally {
        if (literal.right instanceof Closeable temporaryFile) {
          temporaryFile.close();
        }
      }
    } catch (IOException e) {
      throw e instanceof DecodingException known ? known : bad("A literal cannot be read.");
    }
  }

  private void requireShort(int length) throws DecodingException {
    if (length > settings.searchStringOctets()) {
      throw bad(
          "A string is longer than limit.search.string.size, "
              + settings.searchStringOctets()
              + " octets.");
    }
  }

  @Override
  public long number(boolean stopOnParen) throws DecodingException {
    StringBuilder digits = new StringBuilder();
    for (char next = nextWordChar(); next >= '0' && next <= '9'; next = nextChar()) {
      digits.append(consume());
    }
    try {
      return Long.parseLong(digits.toString());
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

  /** Parses a command's arguments. */
  interface Parser {
    ImapMessage parse() throws DecodingException;
  }

  /** Parses, then skips what is left, so that no literal of a refused command is run as one. */
  ImapMessage readCommand(Parser parser) throws DecodingException {
    ImapMessage message;
    try {
      message = parser.parse();
    } catch (DecodingException e) {
      skipRest();
      throw e;
    }
    skipRest();
    return message;
  }

  private void skipRest() throws DecodingException {
    while (true) {
      // The parser may have stumbled over the brace that opens a literal.
      StringBuilder line = new StringBuilder().append(last);
      while (nextChar() != '\n') {
        line.append(consume());
      }
      Matcher literal = UNSYNCHRONIZED_LITERAL.matcher(line);
      if (!literal.find()) {
        return;
      }
      james.consume();
      last = ' ';
      try {
        james.read(Integer.parseInt(literal.group(1)), false);
      } catch (IOException e) {
        throw bad("A literal cannot be read.");
      }
    }
  }
}
