package io.casemap.james.internal.search;

import io.casemap.james.internal.admission.LimitException;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.SearchBox;
import io.casemap.settings.internal.Settings;
import java.util.function.Function;

/**
 * Holds one search to the limit.search.* settings while a protocol's parser builds it. Each method
 * throws a {@link LimitException} at a limit.
 */
public final class QueryLimits {
  /** For all strings together. It is also the most that fits into an IMAP command. */
  private static final int MOST_STRING_OCTETS = 1 << 20;

  private final Settings settings;
  private int depth;
  private int keys;
  private long stringOctets;

  public QueryLimits(Settings settings) {
    this.settings = settings;
  }

  public static String stringLimit(Settings settings) {
    return "A string is longer than limit.search.string.size, "
        + settings.searchStringOctets()
        + " octets.";
  }

  /** Call it before each key or operator, and {@link #leave} after it. */
  public void enter() {
    if (++depth > settings.searchDepth()) {
      throw LimitException.tooLarge(
          "The search is nested deeper than limit.search.depth, " + settings.searchDepth() + ".");
    }
    countKeys(1);
  }

  public void leave() {
    depth--;
  }

  public void countKeys(int more) {
    keys += more;
    if (keys > settings.searchKeys()) {
      throw LimitException.tooLarge(
          "The search has more keys than limit.search.keys, " + settings.searchKeys() + ".");
    }
  }

  /** Takes the length of a string as the client sent it. */
  public void countString(int octets) {
    if (octets > settings.searchStringOctets()) {
      throw LimitException.tooLarge(stringLimit(settings));
    }
    stringOctets += octets;
    if (stringOctets > MOST_STRING_OCTETS) {
      throw LimitException.tooLarge(
          "The strings of the search are longer than " + MOST_STRING_OCTETS + " octets in all.");
    }
  }

  /** A key for each word and phrase of the text. */
  public Condition words(String text, Function<String, Condition> key) {
    Condition words = SearchBox.allWords(text, key);
    countKeys(words.parts().size());
    return words;
  }
}
