package io.casemap.internal.search;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import io.casemap.internal.Utf8Validator;
import io.casemap.internal.keys.Preparation;
import io.casemap.internal.keys.UnicodeCasemap;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Searches an unprepared text for a key without making the text's whole key. It prepares a window
 * around each place that a filter cannot rule out; without a filter, that is every place. Windows
 * that touch are joined, so nothing is prepared twice and the time is linear.
 */
public final class LongTextSearch {
  /** For fewer chars or octets than this, the whole key is quicker. */
  public static final int SHORTEST_TEXT = 256;

  /** Making an {@link OctetFilter} costs about as much as preparing this much text. */
  public static final int OCTETS_BEFORE_FILTER = 1 << 16;

  private static final int LONGEST_STEP = 4096;

  private final Preparation preparation;
  private final String needle;
  private final SubstringFinder finder;
  private final List<SubstringFinder> fallbackFinders;

  /** The needle's key, if filters can be used. */
  private final byte @Nullable [] filterKey;

  /**
   * Threads may race for these four: the filters are immutable, and the count need not be exact.
   */
  private @Nullable StringFilter stringFilter;

  private boolean stringFilterTried;

  private @Nullable OctetFilter octetFilter;
  private long octetsSoFar;

  /** What a search can tell. */
  public enum Outcome {
    FOUND,
    /** Neither the needle nor its key is there, whether the text falls back or not. */
    ABSENT,
    /** The text falls back, so only its own octets can answer. */
    FALLS_BACK
  }

  /** {@code finder} seeks the needle's key; {@code fallbackFinders} search text that falls back. */
  public LongTextSearch(
      Preparation preparation,
      String needle,
      SubstringFinder finder,
      List<SubstringFinder> fallbackFinders) {
    this.preparation = preparation;
    this.needle = needle;
    this.finder = finder;
    this.fallbackFinders = fallbackFinders;
    byte[] key = Skeletons.existFor(preparation) ? preparation.prepare(needle) : null;
    // A filter skips most of a text, so it never learns whether the text falls back. It must
    // therefore also stop where such a text would match: at the needle as written, and at its key.
    // That holds if preparing the key again leaves it unchanged.
    filterKey = key != null && Arrays.equals(preparation.prepare(key), key) ? key : null;
  }

  public Outcome in(String text) {
    StringFilter filter = stringFilter;
    if (!stringFilterTried && filterKey != null && preparation instanceof UnicodeCasemap) {
      stringFilterTried = true;
      filter = StringFilter.of(filterKey);
      stringFilter = filter;
    }
    Chars chars = new Chars(text, filter);
    boolean wellFormed = chars.search();
    if (!wellFormed || (chars.progress.found() && Utf8.hasLoneSurrogate(text))) {
      return Outcome.FALLS_BACK;
    }
    return chars.progress.found() ? Outcome.FOUND : Outcome.ABSENT;
  }

  public Outcome in(byte[] utf8) {
    Octets octets = new Octets();
    boolean wellFormed = octets.search(utf8, utf8.length, true);
    if (!wellFormed
        || ((octets.progress.found() || octets.foundAsWritten()) && !Utf8.isValid(utf8))) {
      return Outcome.FALLS_BACK;
    }
    return octets.progress.found() ? Outcome.FOUND : Outcome.ABSENT;
  }

  /** For a collation that has {@link Skeletons}. */
  public StreamSearch inPieces() {
    return new InPieces();
  }

  private @Nullable OctetFilter octetFilterIfItPays(int moreOctets) {
    OctetFilter filter = octetFilter;
    if (filter == null && filterKey != null) {
      octetsSoFar += moreOctets;
      if (octetsSoFar >= OCTETS_BEFORE_FILTER) {
        // Keeps the count below the threshold, so a needle without a filter is not tried again.
        octetsSoFar = Long.MIN_VALUE;
        filter = OctetFilter.of(needle, preparation);
        octetFilter = filter;
      }
    }
    return filter;
  }

  /** The loop over windows, which the searches of a string and of UTF-8 share. */
  private abstract class Windows {
    final SubstringFinder.Progress progress = finder.start();

    abstract int nextCandidate(int from);

    /**
     * The nearest index where the text can be prepared in two pieces, looking back to {@code from}.
     */
    abstract int lastCut(int from, int index);

    abstract int nextCut(int index);

    /** Returns false if the piece is not well-formed. */
    abstract boolean append(int from, int to, OctetBuffer out);

    void restart() {
      progress.restart();
    }

    /**
     * A match lies within {@code reach} of its candidates. Returns false at an ill-formed window.
     */
    final boolean search(int length, long reach, boolean endsAtMatch) {
      OctetBuffer key = OctetBuffer.temporary(2 * LONGEST_STEP);
      int done = 0;
      int step = 0;
      // The start is a candidate, since a match may have begun in an earlier piece.
      int candidate = 0;
      while (candidate < length && done < length && !(endsAtMatch && progress.found())) {
        int from = candidate - reach > done ? lastCut(done, (int) (candidate - reach)) : done;
        if (from > done) {
          restart();
        }
        // Where candidates are dense, ever longer windows spare the filter's work.
        step = from > done ? step / 4 : Math.min(2 * step + 16, LONGEST_STEP);
        done = nextCut((int) Math.min(candidate + reach + step, length));
        key.setLength(0);
        if (!append(from, done, key)) {
          return false;
        }
        progress.update(key.array(), key.length());
        candidate = reach == 0 ? done : nextCandidate((int) Math.max(candidate + 1, done - reach));
      }
      return true;
    }
  }

  private final class Chars extends Windows {
    private final String text;
    private final @Nullable StringFilter filter;

    Chars(String text, @Nullable StringFilter filter) {
      this.text = text;
      this.filter = filter;
    }

    /** A filtered match has no more characters than the key has, since none has an empty key. */
    boolean search() {
      return search(
          text.length(),
          filter == null || filterKey == null ? 0 : 2L * Utf8.countCharacters(filterKey),
          true);
    }

    @Override
    int nextCandidate(int from) {
      return filter == null ? from : filter.next(text, from);
    }

    @Override
    int lastCut(int from, int index) {
      return Character.isLowSurrogate(text.charAt(index)) ? index - 1 : index;
    }

    @Override
    int nextCut(int index) {
      return preparation.nextCut(text, index);
    }

    @Override
    boolean append(int from, int to, OctetBuffer out) {
      return preparation.append(text, from, to, out);
    }
  }

  private final class Octets extends Windows {
    private final List<SubstringFinder.Progress> asWritten =
        fallbackFinders.stream().map(SubstringFinder::start).toList();
    private byte[] utf8 = {};
    private int length;
    private OctetFilter.@Nullable Pass pass;

    boolean search(byte[] text, int textLength, boolean endsAtMatch) {
      utf8 = text;
      length = textLength;
      OctetFilter filter = octetFilterIfItPays(length);
      pass = filter == null ? null : filter.new Pass(text, length);
      return search(length, filter == null ? 0 : filter.reach(), endsAtMatch);
    }

    boolean foundAsWritten() {
      return asWritten.stream().anyMatch(SubstringFinder.Progress::found);
    }

    void searchAsWritten(byte[] text, int from, int to) {
      for (int i = 0; i < asWritten.size(); i++) {
        asWritten.get(i).update(text, from, to);
      }
    }

    @Override
    void restart() {
      super.restart();
      asWritten.forEach(SubstringFinder.Progress::restart);
    }

    @Override
    int nextCandidate(int from) {
      return pass == null ? from : pass.next(from);
    }

    @Override
    int lastCut(int from, int index) {
      return preparation.lastCut(utf8, from, index, length);
    }

    @Override
    int nextCut(int index) {
      return preparation.nextCut(utf8, index, length);
    }

    @Override
    boolean append(int from, int to, OctetBuffer out) {
      searchAsWritten(utf8, from, to);
      return preparation.append(utf8, from, to, out) == to;
    }
  }

  /** A search of UTF-8 that arrives in pieces. */
  private final class InPieces implements StreamSearch {
    private static final int PIECE = 16 << 10;

    /** A run of marks that is longer than this is ordered in pieces, to bound the memory. */
    private static final int LONGEST_PIECE = 4 << 20;

    private final Octets search = new Octets();
    private final OctetBuffer held = new OctetBuffer(0);
    private int wanted = PIECE;
    private boolean failed;

    @Override
    public void update(byte[] octets, int offset, int length) {
      int from = offset;
      while (from < offset + length) {
        int to = from + Math.min(offset + length - from, wanted - held.length());
        held.append(octets, from, to);
        from = to;
        if (held.length() == wanted) {
          int cut = failed ? wanted : preparation.lastCut(held.array(), 0, wanted - 1, wanted);
          searchUpTo(
              cut == 0 && wanted >= LONGEST_PIECE
                  ? Utf8.startOfCharacterAt(held.array(), wanted - 1)
                  : cut);
          wanted = Math.max(PIECE, 2 * held.length());
        }
      }
    }

    private void searchUpTo(int cut) {
      failed = failed || !Utf8Validator.isValid(held.array(), cut);
      if (failed) {
        search.searchAsWritten(held.array(), 0, cut);
      } else {
        search.search(held.array(), cut, false);
      }
      System.arraycopy(held.array(), cut, held.array(), 0, held.length() - cut);
      held.setLength(held.length() - cut);
    }

    @Override
    public boolean finish() {
      searchUpTo(held.length());
      return failed ? search.foundAsWritten() : search.progress.found();
    }

    @Override
    public boolean failed() {
      return failed;
    }
  }
}
