package io.casemap.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Searches an unprepared text for a key without making the text's whole key. It prepares a window
 * around each place that the {@link CandidateFilter} cannot rule out; without a filter, that is
 * every place. Windows that touch are joined, so nothing is prepared twice and the time is linear.
 */
public final class LongTextSearch {
  /** For fewer chars or octets than this, the whole key is quicker. */
  public static final int SHORTEST_TEXT = 256;

  private static final int LONGEST_STEP = 4096;

  private final Preparation preparation;
  private final SubstringFinder finder;
  private final @Nullable CandidateFilter filter;

  /** A filtered match has no more characters than the key has, since none has an empty key. */
  private final int mostCharacters;

  /** What a search can tell. */
  public enum Outcome {
    FOUND,
    /** Neither the needle nor its key is there, whether the text falls back or not. */
    ABSENT,
    /** The text falls back, so only its own octets can answer. */
    FALLS_BACK
  }

  /** The finder is for the key of the needle. */
  public LongTextSearch(Preparation preparation, String needle, SubstringFinder finder) {
    this.preparation = preparation;
    this.finder = finder;
    byte[] key = preparation instanceof UnicodeCasemap ? preparation.prepare(needle) : null;
    // The filter leaves most of a text unchecked, so it must also stop where a text that falls back
    // would match: at the needle as written, and at its key. It does if the key is its own key.
    boolean filters = key != null && Arrays.equals(preparation.prepare(key), key);
    this.filter = key != null && filters ? CandidateFilter.of(key) : null;
    this.mostCharacters = key != null && filter != null ? Utf8.countCharacters(key) : 0;
  }

  public Outcome in(String text) {
    return search(new Chars(text), text.length(), 2L * mostCharacters);
  }

  public Outcome in(byte[] utf8) {
    return search(new Octets(utf8), utf8.length, 4L * mostCharacters);
  }

  /** A match lies within {@code reach} of its candidate. */
  private Outcome search(Text text, int length, long reach) {
    OctetBuffer key = OctetBuffer.temporary(2 * LONGEST_STEP);
    SubstringFinder.Progress progress = finder.start();
    int done = 0;
    int step = 0;
    int candidate = text.nextCandidate(0);
    while (candidate < length && done < length) {
      int from = done;
      if (candidate - reach > done) {
        from = text.startOfCharacterAt((int) (candidate - reach));
        progress.restart();
        step = 0;
      } else {
        // Where candidates are dense, ever longer windows spare the filter's work.
        step = Math.min(2 * step + 16, LONGEST_STEP);
      }
      done = text.nextCut((int) Math.min(candidate + reach + step, length));
      key.setLength(0);
      if (!text.append(from, done, key)) {
        return Outcome.FALLS_BACK;
      }
      progress.update(key.array(), key.length());
      if (progress.found()) {
        return text.isValid() ? Outcome.FOUND : Outcome.FALLS_BACK;
      }
      candidate = text.nextCandidate((int) Math.max(candidate + 1, done - reach));
    }
    return Outcome.ABSENT;
  }

  /** What the search needs of a string and of UTF-8 alike. */
  private interface Text {
    int nextCandidate(int from);

    int startOfCharacterAt(int index);

    /** The first index at or after this one where the text can be prepared in two pieces. */
    int nextCut(int index);

    /** Returns false if the piece is not well-formed. */
    boolean append(int from, int to, OctetBuffer out);

    boolean isValid();
  }

  private final class Chars implements Text {
    private final String text;

    Chars(String text) {
      this.text = text;
    }

    @Override
    public int nextCandidate(int from) {
      return filter == null ? from : filter.next(text, from);
    }

    @Override
    public int startOfCharacterAt(int index) {
      return index > 0 && Character.isLowSurrogate(text.charAt(index)) ? index - 1 : index;
    }

    @Override
    public int nextCut(int index) {
      return Utf8.nextCut(text, index, preparation);
    }

    @Override
    public boolean append(int from, int to, OctetBuffer out) {
      return preparation.append(text, from, to, out);
    }

    @Override
    public boolean isValid() {
      return !Utf8.hasLoneSurrogate(text);
    }
  }

  private final class Octets implements Text {
    private final byte[] utf8;

    Octets(byte[] utf8) {
      this.utf8 = utf8;
    }

    @Override
    public int nextCandidate(int from) {
      return filter == null ? from : filter.next(utf8, from);
    }

    @Override
    public int startOfCharacterAt(int index) {
      return Utf8.startOfCharacterAt(utf8, index);
    }

    @Override
    public int nextCut(int index) {
      return Utf8.nextCut(utf8, index, utf8.length, preparation);
    }

    @Override
    public boolean append(int from, int to, OctetBuffer out) {
      return preparation.append(utf8, from, to, out) == to;
    }

    @Override
    public boolean isValid() {
      return Utf8.isValid(utf8);
    }
  }
}
