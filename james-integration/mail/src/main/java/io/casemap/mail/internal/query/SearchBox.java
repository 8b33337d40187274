package io.casemap.mail.internal.query;

import io.casemap.mail.internal.reading.WhiteSpace;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The words and quoted phrases of a search box (RFC 8621 section 4.4.1). */
public final class SearchBox {
  /** Any of the opening quotes pairs with the nearest of the closing ones. */
  private record Quotes(String opening, String closing) {}

  /** They are tried in order. The last two are what autocorrection makes of only one quote. */
  private static final List<Quotes> QUOTES =
      Stream.of(
              "\" \"",
              "' '",
              "“‟ ”",
              "„” “”",
              "‘ ’",
              "‚’ ‘’",
              "« »",
              "» «»",
              "‹ ›",
              "› ‹›",
              "「｢ 」｣",
              "『 』",
              "《 》",
              "〈 〉",
              "〝 〞〟",
              "＇ ＇",
              "״ ״",
              "\"“”„＂ \"“”＂",
              "'‘ '’")
          .map(pair -> new Quotes(pair.split(" ", 2)[0], pair.split(" ", 2)[1]))
          .toList();

  static final String APOSTROPHES = "'’＇";
  private static final char FIRST_CJK = 0x2E80;

  /** French sets these off with spaces, which are no part of the phrase. */
  private static final String GUILLEMETS = "«‹";

  /** Marks of direction and the like, which come along unseen with pasted text. */
  private static final String UNSEEN =
      "\u061C\u200B\u200E\u200F\u202A\u202B\u202C\u202D\u202E\u2060\u2066\u2067\u2068\u2069\uFEFF";

  /** A word or a phrase, and the index after it. */
  record Term(String text, int end) {}

  private final String text;

  /** The kinds of quote that are known not to close any more, which keeps reading linear. */
  private final BitSet unclosed = new BitSet();

  SearchBox(String text) {
    this.text = text;
  }

  /** Each word and phrase must be there. Without any, the key's text is empty. */
  public static Condition allWords(String text, Function<String, Condition> key) {
    SearchBox box = new SearchBox(text);
    Set<String> words = new LinkedHashSet<>();
    for (int start = box.skipSpace(0); start < text.length(); ) {
      int first = start;
      Term term = box.phraseAt(first).orElseGet(() -> box.word(first, box.endOfWord(first)));
      words.add(term.text);
      start = box.skipSpace(term.end);
    }
    words.remove("");
    return words.isEmpty() ? key.apply("") : Condition.all(words.stream().map(key).toList());
  }

  static boolean opensPhrase(int c) {
    return QUOTES.stream().anyMatch(quotes -> quotes.opening.indexOf(c) >= 0);
  }

  static boolean closesPhrase(int c) {
    return QUOTES.stream().anyMatch(quotes -> quotes.closing.indexOf(c) >= 0);
  }

  /** A star at either end of a word adds nothing to a substring. Some clients add it unasked. */
  Term word(int start, int end) {
    int first = Math.min(end, skipPadding(start));
    int last = end;
    while (first < last && isPadding(last - 1)) {
      last--;
    }
    return new Term(text.substring(first, last), end);
  }

  private boolean isPadding(int index) {
    return index < text.length() && ("*＊" + UNSEEN).indexOf(text.charAt(index)) >= 0;
  }

  private int skipPadding(int from) {
    int i = from;
    while (isPadding(i)) {
      i++;
    }
    return i;
  }

  int skipSpace(int from) {
    int i = from;
    while (i < text.length() && (endsWord(i) || UNSEEN.indexOf(text.charAt(i)) >= 0)) {
      i++;
    }
    return i;
  }

  boolean endsWord(int index) {
    return index >= text.length() || WhiteSpace.isSpace(text.charAt(index));
  }

  /** An operator needs no space before a bracket or a phrase, as in 「a」OR「b」. */
  boolean endsOperator(int index) {
    char c = endsWord(index) ? ')' : text.charAt(index);
    return ("()" + UNSEEN).indexOf(c) >= 0 || (APOSTROPHES.indexOf(c) < 0 && opensPhrase(c));
  }

  private int endOfWord(int from) {
    int i = from;
    while (!endsWord(i)) {
      i++;
    }
    return i;
  }

  /** Empty unless a quote opens here and closes later. Stars around the quotes are passed over. */
  Optional<Term> phraseAt(int start) {
    int quote = skipPadding(start);
    for (int kind = 0; kind < QUOTES.size() && quote < text.length(); kind++) {
      if (QUOTES.get(kind).opening.indexOf(text.charAt(quote)) >= 0 && !unclosed.get(kind)) {
        Optional<Term> phrase = phrase(quote, QUOTES.get(kind).closing);
        if (phrase.isPresent()) {
          return phrase;
        }
        unclosed.set(kind);
      }
    }
    return Optional.empty();
  }

  private Optional<Term> phrase(int quote, String closing) {
    boolean padded = GUILLEMETS.indexOf(text.charAt(quote)) >= 0;
    StringBuilder phrase = new StringBuilder();
    for (int i = padded ? skipSpace(quote + 1) : quote + 1; i < text.length(); i++) {
      char c = text.charAt(i);
      char next = i + 1 < text.length() ? text.charAt(i + 1) : ' ';
      // Chinese, Japanese and Korean have no apostrophe, and go on right after a quote.
      boolean isApostrophe =
          APOSTROPHES.indexOf(c) >= 0 && next < FIRST_CJK && Character.isLetterOrDigit(next);
      if (closing.indexOf(c) >= 0 && !isApostrophe) {
        while (padded
            && !phrase.isEmpty()
            && WhiteSpace.isSpace(phrase.charAt(phrase.length() - 1))) {
          phrase.setLength(phrase.length() - 1);
        }
        return Optional.of(new Term(phrase.toString(), skipPadding(i + 1)));
      }
      boolean escapes = c == '\\' && "\"'\\".indexOf(next) >= 0;
      phrase.append(escapes ? text.charAt(++i) : c);
    }
    return Optional.empty();
  }
}
