package io.casemap;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Graphemes;
import io.casemap.internal.charset.CharsetLabels;
import io.casemap.internal.keys.AlignedKey;
import io.casemap.internal.keys.Preparation;
import io.casemap.internal.search.LongTextSearch;
import io.casemap.internal.search.Skeletons;
import io.casemap.internal.search.StreamSearch;
import io.casemap.internal.search.SubstringFinder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A substring, compiled for one collation.
 *
 * <pre>{@code
 * Needle needle = Collation.UNICODE_CASEMAP.needle("köln");
 * needle.foundIn("Grüße aus KÖLN");      // true
 * needle.matchesIn("Grüße aus KÖLN");    // [Match[start=10, end=14]]
 * needle.replaceAll("Aus KÖLN", match -> "*" + match + "*");  // Aus *KÖLN*
 * needle.foundIn(stream, "iso-8859-1");
 * }</pre>
 *
 * <p>A needle is found in a text when its key occurs in the text's key. The key of a text that
 * {@link Key#fellBack() fell back} is its original octets, so there the needle is also tried as it
 * was written: "hello" is found in a "hello" that ends in half an emoji, and "Hello" is not.
 * Searching takes linear time. Needles are immutable and thread-safe.
 */
public final class Needle {
  private static final int CHUNK = 8192;

  private final Collation collation;
  private final String substring;
  private final SubstringFinder finder;

  /** Made on first use. Threads may race to do so, since the list is immutable. */
  private @Nullable List<SubstringFinder> fallbackFinders;

  /** Also made on first use, and safe to race for. */
  private @Nullable LongTextSearch longTextSearch;

  Needle(Collation collation, String substring) {
    this.collation = collation;
    this.substring = substring;
    this.finder = new SubstringFinder(collation.preparation().keyOf(substring));
  }

  /** What to look for in a text's key. */
  private List<SubstringFinder> finders(boolean fellBack) {
    if (!fellBack) {
      return List.of(finder);
    }
    List<SubstringFinder> finders = fallbackFinders;
    if (finders == null) {
      byte[] written = collation.unprepared(substring);
      boolean isKey = written.length == finder.length() && finder.isPrefixOf(written);
      finders = isKey ? List.of(finder) : List.of(finder, new SubstringFinder(written));
      fallbackFinders = finders;
    }
    return finders;
  }

  /**
   * Where a match lies in the original text, in chars: {@code text.substring(start, end)}.
   *
   * @param start the index of the first char
   * @param end the index after the last char
   */
  public record Match(int start, int end) {}

  /**
   * Searches a text that is already prepared.
   *
   * @throws IllegalArgumentException if the key is another collation's
   */
  public boolean foundIn(Key text) {
    byte[] key = collation.octetsOf(text);
    return text.fellBack()
        ? finders(true).stream().anyMatch(each -> each.indexIn(key, 0) >= 0)
        : finder.indexIn(key, 0) >= 0;
  }

  /**
   * Same as {@code foundIn(collation.key(text))}. Of a long string that does not fall back, it
   * prepares only small pieces at a time.
   */
  public boolean foundIn(CharSequence text) {
    String string = text.toString();
    if (string.length() >= LongTextSearch.SHORTEST_TEXT) {
      LongTextSearch.Outcome outcome = longTextSearch().in(string);
      if (outcome != LongTextSearch.Outcome.FALLS_BACK) {
        return outcome == LongTextSearch.Outcome.FOUND;
      }
    }
    return foundIn(collation.key(string));
  }

  /** Same as {@code foundIn(collation.key(octets, charset))}. It treats UTF-8 like a string. */
  public boolean foundIn(byte[] octets, Charset charset) {
    if (octets.length >= LongTextSearch.SHORTEST_TEXT && charset.equals(UTF_8)) {
      LongTextSearch.Outcome outcome = longTextSearch().in(octets);
      if (outcome != LongTextSearch.Outcome.FALLS_BACK) {
        return outcome == LongTextSearch.Outcome.FOUND;
      }
    }
    return foundIn(collation.key(octets, charset));
  }

  /** Same as {@code foundIn(collation.key(octets, charsetLabel))}. */
  public boolean foundIn(byte[] octets, String charsetLabel) {
    Charset charset = CharsetLabels.resolve(charsetLabel);
    return charset == null
        ? foundIn(collation.key(octets, charsetLabel))
        : foundIn(octets, charset);
  }

  private LongTextSearch longTextSearch() {
    LongTextSearch search = longTextSearch;
    if (search == null) {
      search = new LongTextSearch(collation.preparation(), substring, finder, finders(true));
      longTextSearch = search;
    }
    return search;
  }

  /**
   * Searches a stream in constant memory, and leaves it open. It is read to its end, because an
   * invalid octet after a match makes the whole text fall back.
   */
  public boolean foundIn(InputStream octets, Charset charset) throws IOException {
    return scan(octets, scanner(charset));
  }

  /** Like {@link #foundIn(InputStream, Charset)}, with a charset label from mail. */
  public boolean foundIn(InputStream octets, String charsetLabel) throws IOException {
    return scan(octets, new Scanner(this, CharsetLabels.resolve(charsetLabel)));
  }

  private static boolean scan(InputStream octets, Scanner scanner) throws IOException {
    byte[] chunk = new byte[CHUNK];
    for (int count = octets.read(chunk); count >= 0; count = octets.read(chunk)) {
      scanner.update(chunk, 0, count);
    }
    return scanner.finish();
  }

  /** Starts a search of one text whose octets arrive in pieces. */
  public Scanner scanner(Charset charset) {
    return new Scanner(this, charset);
  }

  /**
   * Returns every match in order, overlapping ones too (RFC 4790 section 4.2.3). A match that
   * covers part of a character's key covers that whole character. A needle whose key is empty has
   * one empty match, at the start.
   */
  public List<Match> matchesIn(CharSequence text) {
    if (finder.length() == 0) {
      return List.of(new Match(0, 0));
    }
    AlignedKey key = new AlignedKey(collation.preparation(), text.toString());
    List<Match> matches = new ArrayList<>();
    for (SubstringFinder each : finders(key.fellBack())) {
      each.forEachIndexIn(
          key.octets(),
          index ->
              matches.add(new Match(key.startOf(index), key.endOf(index + each.length() - 1))));
    }
    matches.sort(Comparator.comparingInt(Match::start).thenComparingInt(Match::end));
    return matches.stream().distinct().toList();
  }

  /**
   * Replaces each match with what the function makes of the matched text, taken literally. As in
   * {@link java.util.regex.Matcher#replaceAll(Function)}, the search goes on after each match, so
   * "00" is once in "1000". A match is first widened to whole characters as a reader sees them, so
   * no letter loses its marks and no emoji is split. A needle whose key is empty replaces nothing.
   */
  public String replaceAll(CharSequence text, Function<String, String> replacer) {
    String string = text.toString();
    if (finder.length() == 0 || !foundIn(string)) {
      return string;
    }
    Graphemes characters = new Graphemes(string);
    StringBuilder result = new StringBuilder();
    int end = 0;
    for (Match match : matchesIn(string)) {
      if (match.start() >= end) {
        int start = characters.floor(match.start());
        result.append(string, end, start);
        end = characters.ceiling(match.end());
        result.append(Objects.requireNonNull(replacer.apply(string.substring(start, end))));
      }
    }
    return result.append(string, end, string.length()).toString();
  }

  int indexIn(String text) {
    // Positions cost more than a search, so only a text that has the needle pays for them.
    return foundIn(text) ? matchesIn(text).get(0).start() : -1;
  }

  boolean isPrefixOf(Key text) {
    return finders(text.fellBack()).stream().anyMatch(each -> each.isPrefixOf(text.sharedOctets()));
  }

  boolean isSuffixOf(Key text) {
    return finders(text.fellBack()).stream().anyMatch(each -> each.isSuffixOf(text.sharedOctets()));
  }

  /** Returns the collation and the substring, as in {@code Needle[i;unicode-casemap, köln]}. */
  @Override
  public String toString() {
    return "Needle[" + collation + ", " + substring + "]";
  }

  /**
   * A search in progress, in constant memory. It serves one text and one thread.
   *
   * <pre>{@code
   * Needle.Scanner scanner = needle.scanner(StandardCharsets.UTF_8);
   * scanner.update(chunk, 0, chunk.length);  // as often as needed, cut anywhere
   * boolean found = scanner.finish();
   * }</pre>
   */
  public static final class Scanner {
    private final StreamSearch search;
    private boolean finished;
    private boolean found;

    private Scanner(Needle needle, @Nullable Charset charset) {
      Preparation preparation = needle.collation.preparation();
      search =
          UTF_8.equals(charset) && Skeletons.existFor(preparation)
              ? needle.longTextSearch().inPieces()
              : StreamSearch.unfiltered(preparation, charset, needle.finder, needle.finders(true));
    }

    /**
     * Takes the next octets of the text.
     *
     * @throws IllegalStateException after {@link #finish()}
     */
    public void update(byte[] octets, int offset, int length) {
      Objects.checkFromIndexSize(offset, length, octets.length);
      if (finished) {
        throw new IllegalStateException("the search is finished");
      }
      search.update(octets, offset, length);
    }

    /** Ends the text, and tells whether the needle was found. */
    public boolean finish() {
      if (!finished) {
        finished = true;
        found = search.finish();
      }
      return found;
    }

    /** Tells whether the text could not be converted. The answer is final after {@link #finish}. */
    public boolean fellBack() {
      return search.failed();
    }
  }
}
