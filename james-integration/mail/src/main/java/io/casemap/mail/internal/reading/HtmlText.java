package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.casemap.internal.Ascii;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The text of HTML, by the tokenizer states of the HTML standard, in constant memory. jsoup and
 * attoparser both hold a whole comment or attribute, so one large one exhausts the heap. The tests
 * compare this with jsoup.
 */
final class HtmlText extends OutputStream {
  private static final byte[] LESS_THAN = {'<'};

  /** Two line ends, since one would join two Chinese words. */
  private static final byte[] BREAK = {'\n', '\n'};

  private static final byte[] END_OF_SCRIPT = "</script".getBytes(US_ASCII);
  private static final byte[] END_OF_STYLE = "</style".getBytes(US_ASCII);

  private enum State {
    TEXT,
    TAG_OPEN,
    END_TAG_OPEN,
    TAG_NAME,
    BEFORE_ATTRIBUTE,
    ATTRIBUTE_NAME,
    AFTER_ATTRIBUTE_NAME,
    BEFORE_VALUE,
    VALUE,
    DECLARATION,
    COMMENT_START,
    COMMENT,
    BOGUS_COMMENT,
    SCRIPT_OR_STYLE
  }

  private final Supplier<OutputStream> texts;
  private final boolean skipsPlainValues;
  private final CharacterReferences text;
  private boolean valueIsReadable;
  private @Nullable CharacterReferences value;
  private State state = State.TEXT;
  private long tag;
  private boolean endTag;
  private long attribute;

  /** What ends the attribute's value; 0 if it has no quotes. */
  private byte quote;

  /** How much has been seen of what opens or ends a comment, or ends a script or a style. */
  private int matched;

  /**
   * @param texts gives a stream for the elements' text, then one for each readable attribute
   * @param skipsPlainValues leaves out an attribute that reads just as it is written, if it can
   */
  HtmlText(Supplier<OutputStream> texts, boolean skipsPlainValues) {
    this.skipsPlainValues = skipsPlainValues;
    this.texts = texts;
    this.text = new CharacterReferences(texts.get(), false);
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet});
  }

  @Override
  public void write(byte[] html, int offset, int length) throws IOException {
    int end = offset + length;
    int i = offset;
    while (i < end) {
      i =
          switch (state) {
            case TEXT -> text(html, i, end);
            case TAG_OPEN, END_TAG_OPEN -> i + tagOpen(html[i]);
            case TAG_NAME -> tagName(html, i, end);
            case BEFORE_ATTRIBUTE, AFTER_ATTRIBUTE_NAME -> i + betweenAttributes(html[i]);
            case ATTRIBUTE_NAME -> attributeName(html, i, end);
            case BEFORE_VALUE -> i + beforeValue(html[i]);
            case VALUE -> value(html, i, end);
            case DECLARATION -> i + declaration(html[i]);
            case COMMENT_START -> i + commentStart(html[i]);
            case COMMENT -> comment(html, i, end);
            case BOGUS_COMMENT -> enterAfter(Ascii.indexOf('>', html, i, end), end, State.TEXT);
            case SCRIPT_OR_STYLE -> scriptOrStyle(html, i, end);
          };
    }
  }

  @Override
  public void close() throws IOException {
    if (state == State.TAG_OPEN) {
      text.write(LESS_THAN, 0, 1);
    }
    endValue();
    text.close();
  }

  private int text(byte[] html, int from, int end) throws IOException {
    int i = Ascii.indexOfEither('<', '&', html, from, end);
    if (i < end && html[i] == '&') {
      i = Ascii.indexOf('<', html, i, end);
      text.writeRange(html, from, i);
    } else {
      text.writeWithoutAmpersand(html, from, i);
    }
    if (i < end) {
      text.endRun();
    }
    return enterAfter(i, end, State.TAG_OPEN);
  }

  /** This and the other methods that take one octet return 1 if they used it, else 0. */
  private int tagOpen(byte octet) throws IOException {
    endTag = state == State.END_TAG_OPEN;
    tag = 0;
    matched = 0;
    if (HtmlNames.isLetter(octet)) {
      state = State.TAG_NAME;
    } else if (endTag || octet == '?') {
      state = State.BOGUS_COMMENT;
    } else if (octet == '/' || octet == '!') {
      state = octet == '/' ? State.END_TAG_OPEN : State.DECLARATION;
      return 1;
    } else {
      text.write(LESS_THAN, 0, 1);
      state = State.TEXT;
    }
    return 0;
  }

  private int tagName(byte[] html, int from, int end) {
    int i = from;
    while (i < end && !endsName(html[i])) {
      tag = HtmlNames.append(tag, html[i++]);
    }
    state = i < end ? State.BEFORE_ATTRIBUTE : state;
    return i;
  }

  private int betweenAttributes(byte octet) throws IOException {
    if (octet == '>') {
      if (HtmlNames.partsWords(tag)) {
        text.write(BREAK, 0, BREAK.length);
      }
      boolean hides = !endTag && (tag == HtmlNames.SCRIPT || tag == HtmlNames.STYLE);
      state = hides ? State.SCRIPT_OR_STYLE : State.TEXT;
    } else if (octet == '/') {
      state = State.BEFORE_ATTRIBUTE;
    } else if (octet == '=' && state == State.AFTER_ATTRIBUTE_NAME) {
      state = State.BEFORE_VALUE;
    } else if (!isSpace(octet)) {
      attribute = HtmlNames.append(0, octet);
      state = State.ATTRIBUTE_NAME;
    }
    return 1;
  }

  private int attributeName(byte[] html, int from, int end) {
    int i = from;
    while (i < end && !endsName(html[i]) && html[i] != '=') {
      attribute = HtmlNames.append(attribute, html[i++]);
    }
    state = i < end ? State.AFTER_ATTRIBUTE_NAME : state;
    return i;
  }

  private int beforeValue(byte octet) {
    if (isSpace(octet)) {
      return 1;
    }
    valueIsReadable = !endTag && HtmlNames.isReadable(attribute);
    quote = octet == '"' || octet == '\'' ? octet : 0;
    state = State.VALUE;
    return quote == 0 ? 0 : 1;
  }

  private int value(byte[] html, int from, int end) throws IOException {
    int i = quote == 0 ? from : Ascii.indexOf((char) quote, html, from, end);
    while (quote == 0 && i < end && html[i] != '>' && !isSpace(html[i])) {
      i++;
    }
    if (valueIsReadable
        && value == null
        && !(skipsPlainValues && i < end && Ascii.indexOf('&', html, from, i) == i)) {
      value = new CharacterReferences(texts.get(), true);
    }
    if (value != null) {
      value.writeRange(html, from, i);
    }
    if (i == end) {
      return end;
    }
    endValue();
    state = State.BEFORE_ATTRIBUTE;
    return quote == 0 ? i : i + 1;
  }

  private void endValue() throws IOException {
    if (value != null) {
      value.close();
      value = null;
    }
  }

  private int declaration(byte octet) {
    if (octet != '-') {
      state = State.BOGUS_COMMENT;
      return 0;
    }
    state = ++matched == 2 ? State.COMMENT_START : state;
    return 1;
  }

  /**
   * The dashes that open a comment count towards its end in "
   * <!-->" and "<!--->
   * " alone.
   */
  private int commentStart(byte octet) {
    if (octet == '-' && matched == 2) {
      matched++;
      return 1;
    }
    state = octet == '>' ? State.TEXT : State.COMMENT;
    matched = octet == '-' ? 2 : 0;
    return 1;
  }

  /** A comment ends at "-->" or "--!>". */
  private int comment(byte[] html, int from, int end) {
    int i = matched == 0 ? Ascii.indexOf('-', html, from, end) : from;
    if (i == end) {
      return end;
    }
    if (html[i] == '>' && matched >= 2) {
      state = State.TEXT;
    } else if (html[i] == '-') {
      matched = matched == 1 || matched == 2 ? 2 : 1;
    } else {
      matched = html[i] == '!' && matched == 2 ? 3 : 0;
    }
    return i + 1;
  }

  private int scriptOrStyle(byte[] html, int from, int end) {
    byte[] closing = tag == HtmlNames.SCRIPT ? END_OF_SCRIPT : END_OF_STYLE;
    if (matched == 0) {
      int i = Ascii.indexOf('<', html, from, end);
      matched = i < end ? 1 : 0;
      return i + matched;
    }
    if (matched < closing.length
        && Ascii.toUpperCase(html[from]) == Ascii.toUpperCase(closing[matched])) {
      matched++;
      return from + 1;
    }
    if (matched == closing.length && endsName(html[from])) {
      endTag = true;
      state = State.BEFORE_ATTRIBUTE;
    }
    matched = 0;
    return from;
  }

  /** Goes on after an octet that {@link Ascii#indexOf} may have found. */
  private int enterAfter(int found, int end, State next) {
    state = found < end ? next : state;
    return Math.min(found + 1, end);
  }

  private static boolean endsName(byte octet) {
    return octet == '>' || octet == '/' || isSpace(octet);
  }

  private static boolean isSpace(byte octet) {
    return octet == ' ' || octet == '\n' || octet == '\r' || octet == '\t' || octet == '\f';
  }
}
