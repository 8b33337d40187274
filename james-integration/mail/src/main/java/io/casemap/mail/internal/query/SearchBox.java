package io.casemap.mail.internal.query;

import io.casemap.mail.internal.reading.WhiteSpace;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The words and quoted phrases of a search box (RFC 8621 section 4.4.1). */
public final class SearchBox {
  /** Each opening quote has its closing one at the same index. Phones type the curly ones. */
  private static final String OPENING = "\"'“„";

  private static final String CLOSING = "\"'”“";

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
    List<String> words = words(text);
    return Condition.all((words.isEmpty() ? List.of("") : words).stream().map(key).toList());
  }

  public static List<String> words(String text) {
    SearchBox box = new SearchBox(text);
    Set<String> words = new LinkedHashSet<>();
    for (int start = box.skipSpace(0); start < text.length(); ) {
      if (text.charAt(start) == '*') {
        start = box.skipSpace(start + 1);
        continue;
      }
      int end = box.endOfWord(start);
      Term term =
          box.phraseAt(start).orElse(new Term(withoutEndStars(text.substring(start, end)), end));
      words.add(term.text);
      start = box.skipSpace(term.end);
    }
    words.remove("");
    return List.copyOf(words);
  }

  /** A star at either end of a word adds nothing to a substring. Some clients add it unasked. */
  static String withoutEndStars(String word) {
    int start = 0;
    int end = word.length();
    while (start < end && word.charAt(start) == '*') {
      start++;
    }
    while (start < end && word.charAt(end - 1) == '*') {
      end--;
    }
    return word.substring(start, end);
  }

  int skipSpace(int from) {
    int i = from;
    while (i < text.length() && WhiteSpace.isSpace(text.charAt(i))) {
      i++;
    }
    return i;
  }

  boolean endsWord(int index) {
    return index >= text.length() || WhiteSpace.isSpace(text.charAt(index));
  }

  private int endOfWord(int from) {
    int i = from;
    while (!endsWord(i)) {
      i++;
    }
    return i;
  }

  /** Empty unless a quote opens here and closes later. */
  Optional<Term> phraseAt(int start) {
    int kind = start < text.length() ? OPENING.indexOf(text.charAt(start)) : -1;
    if (kind < 0 || unclosed.get(kind)) {
      return Optional.empty();
    }
    StringBuilder phrase = new StringBuilder();
    for (int i = start + 1; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean beforeLetter =
          i + 1 < text.length() && Character.isLetterOrDigit(text.codePointAt(i + 1));
      if (c == CLOSING.charAt(kind) && !(c == '\'' && beforeLetter)) {
        return Optional.of(new Term(phrase.toString(), i + 1));
      }
      boolean escapes =
          c == '\\' && i + 1 < text.length() && "\"'\\".indexOf(text.charAt(i + 1)) >= 0;
      phrase.append(escapes ? text.charAt(++i) : c);
    }
    unclosed.set(kind);
    return Optional.empty();
  }
}
