package io.casemap;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.charset.CharsetLabels;
import io.casemap.internal.keys.AlignedKey;
import io.casemap.internal.keys.KeyPieces;
import io.casemap.internal.keys.Preparation;
import io.casemap.internal.keys.StreamPreparer;
import io.casemap.internal.search.KeyFinder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Many substrings, compiled for one collation and looked for in one pass. Each is known by its
 * index in the list that was compiled.
 *
 * <pre>{@code
 * Needles cities = Collation.UNICODE_CASEMAP.needles(List.of("köln", "bonn", "münster"));
 * cities.foundIn("Von MÜNSTER nach KÖLN");  // {0, 2}
 * cities.matchesIn("Grüße aus KÖLN");       // [Match[needle=0, start=10, end=14]]
 * cities.foundIn(stream, "iso-8859-1");
 * }</pre>
 *
 * <p>Every answer is the one that a {@link Needle} for each substring would give, also for a text
 * that {@link Key#fellBack() fell back}. A search takes time linear in the length of the text,
 * however many substrings there are and whatever they are. Memory is linear in the total length of
 * their keys. Needles are immutable and thread-safe, and each {@code BitSet} that they return is
 * the caller's own.
 */
public final class Needles {
  private static final int CHUNK = 8192;
  private static final Comparator<Match> IN_ORDER =
      Comparator.comparingInt(Match::start)
          .thenComparingInt(Match::end)
          .thenComparingInt(Match::needle);

  private final Collation collation;
  private final List<String> substrings;
  private final KeyFinder finder;

  /** The needles whose keys are empty, and so are found everywhere. */
  private final BitSet empty;

  /** Made on first use. Threads may race to do so, since it is immutable. */
  private @Nullable Fallback fallback;

  Needles(Collation collation, List<String> substrings) {
    this.collation = collation;
    this.substrings = substrings;
    this.finder = KeyFinder.of(keys());
    this.empty = finder.foundIn(new byte[0]);
  }

  private List<byte[]> keys() {
    return substrings.stream().map(collation.preparation()::keyOf).toList();
  }

  /**
   * For text that fell back: finds each needle by its key and as it was written. {@code needles}
   * maps an index of the finder to the index of its needle.
   */
  private record Fallback(KeyFinder finder, List<Integer> needles) {
    static final Fallback NONE = new Fallback(KeyFinder.of(List.of()), List.of());

    BitSet needlesOf(BitSet keys) {
      BitSet found = new BitSet();
      keys.stream().forEach(key -> found.set(needles.get(key)));
      return found;
    }
  }

  private Fallback fallback() {
    Fallback known = fallback;
    if (known == null) {
      List<byte[]> keys = new ArrayList<>(keys());
      List<Integer> needles = new ArrayList<>(IntStream.range(0, size()).boxed().toList());
      for (int i = 0; i < size(); i++) {
        byte[] written = collation.unprepared(substrings.get(i));
        if (!empty.get(i) && !Arrays.equals(written, keys.get(i))) {
          keys.add(written);
          needles.add(i);
        }
      }
      known = new Fallback(keys.size() == size() ? finder : KeyFinder.of(keys), needles);
      fallback = known;
    }
    return known;
  }

  /**
   * Where one needle matches in the original text, in chars: {@code text.substring(start, end)}.
   *
   * @param needle the index of the substring
   * @param start the index of the first char
   * @param end the index after the last char
   */
  public record Match(int needle, int start, int end) {}

  /** Returns the number of substrings, repeated ones included. */
  public int size() {
    return substrings.size();
  }

  /**
   * Returns the indexes of the substrings that are in a text that is already prepared.
   *
   * @throws IllegalArgumentException if the key is another collation's
   */
  public BitSet foundIn(Key text) {
    byte[] key = collation.octetsOf(text);
    return text.fellBack()
        ? fallback().needlesOf(fallback().finder.foundIn(key))
        : finder.foundIn(key);
  }

  /**
   * Same as {@code foundIn(collation.key(text))}. Of a long string that does not fall back, it
   * prepares only small pieces at a time.
   */
  public BitSet foundIn(CharSequence text) {
    String string = text.toString();
    if (string.length() > CHUNK) {
      KeyFinder.Progress search = finder.start();
      if (KeyPieces.of(string, collation.preparation(), search::update)) {
        return search.found();
      }
    }
    return foundIn(collation.key(string));
  }

  /** Same as {@code foundIn(collation.key(octets, charset))}. It treats UTF-8 like a string. */
  public BitSet foundIn(byte[] octets, Charset charset) {
    if (octets.length > CHUNK && charset.equals(UTF_8)) {
      KeyFinder.Progress search = finder.start();
      if (KeyPieces.of(octets, collation.preparation(), search::update)) {
        return search.found();
      }
    }
    return foundIn(collation.key(octets, charset));
  }

  /** Same as {@code foundIn(collation.key(octets, charsetLabel))}. */
  public BitSet foundIn(byte[] octets, String charsetLabel) {
    Charset charset = CharsetLabels.resolve(charsetLabel);
    return charset == null
        ? foundIn(collation.key(octets, charsetLabel))
        : foundIn(octets, charset);
  }

  /**
   * Searches a stream in constant memory, and leaves it open. It is read to its end, because an
   * invalid octet after a match makes the whole text fall back.
   */
  public BitSet foundIn(InputStream octets, Charset charset) throws IOException {
    return scan(octets, scanner(charset));
  }

  /** Like {@link #foundIn(InputStream, Charset)}, with a charset label from mail. */
  public BitSet foundIn(InputStream octets, String charsetLabel) throws IOException {
    return scan(octets, scanner(charsetLabel));
  }

  private static BitSet scan(InputStream octets, Scanner scanner) throws IOException {
    byte[] chunk = new byte[CHUNK];
    for (int count = octets.read(chunk); count >= 0; count = octets.read(chunk)) {
      scanner.update(chunk, 0, count);
    }
    return scanner.finish();
  }

  /** Starts a search of one text whose octets arrive in pieces. */
  public Scanner scanner(Charset charset) {
    return new Scanner(this, Objects.requireNonNull(charset), fallback());
  }

  /** Like {@link #scanner(Charset)}, with a charset label from mail. An unknown one falls back. */
  public Scanner scanner(String charsetLabel) {
    return new Scanner(this, CharsetLabels.resolve(charsetLabel), fallback());
  }

  /**
   * Like {@link #scanner(Charset)}, but finds nothing in a text that falls back. It has half the
   * work, since it need not search the original octets in case a later one is invalid. Use it for
   * text that is known to be valid, or with a rule of your own for {@link Scanner#fellBack()}.
   */
  public Scanner strictScanner(Charset charset) {
    return new Scanner(this, Objects.requireNonNull(charset), Fallback.NONE);
  }

  /**
   * Returns what {@link Needle#matchesIn} gives for each substring, ordered by start, then end,
   * then needle. Matches may overlap, so there can be many more of them than the text has chars.
   * Time and memory grow with their number, and with the length of the text.
   */
  public List<Match> matchesIn(CharSequence text) {
    String string = text.toString();
    List<Match> matches = new ArrayList<>();
    empty.stream().forEach(needle -> matches.add(new Match(needle, 0, 0)));
    AlignedKey key = new AlignedKey(collation.preparation(), string);
    (key.fellBack() ? fallback().finder : finder)
        .forEachMatch(
            key.octets(),
            (found, start, end) -> {
              int needle = key.fellBack() ? fallback().needles.get(found) : found;
              matches.add(new Match(needle, key.startOf(start), key.endOf(end - 1)));
            });
    return matches.stream().sorted(IN_ORDER).distinct().toList();
  }

  /** Returns the collation and the size, as in {@code Needles[i;unicode-casemap, 3]}. */
  @Override
  public String toString() {
    return "Needles[" + collation + ", " + size() + "]";
  }

  /**
   * A search in progress, in constant memory. It serves one text and one thread.
   *
   * <pre>{@code
   * Needles.Scanner scanner = needles.scanner(StandardCharsets.UTF_8);
   * scanner.update(chunk, 0, chunk.length);  // as often as needed, cut anywhere
   * BitSet found = scanner.finish();
   * }</pre>
   */
  public static final class Scanner {
    private final Preparation preparation;
    private final Fallback fallback;
    private final KeyFinder.Progress inPrepared;
    private final KeyFinder.Progress inOriginal;
    private final StreamPreparer preparer;
    private @Nullable BitSet found;

    private Scanner(Needles needles, @Nullable Charset charset, Fallback fallback) {
      preparation = needles.collation.preparation();
      this.fallback = fallback;
      inPrepared = needles.finder.start();
      inOriginal = fallback.finder.start();
      preparer = new StreamPreparer(preparation, charset, inPrepared::update);
    }

    /**
     * Takes the next octets of the text.
     *
     * @throws IllegalStateException after {@link #finish()}
     */
    public void update(byte[] octets, int offset, int length) {
      Objects.checkFromIndexSize(offset, length, octets.length);
      if (found != null) {
        throw new IllegalStateException("the search is finished");
      }
      preparer.update(octets, offset, length);
      int end = offset + length;
      int from = offset;
      while (from < end && !fallback.needles.isEmpty()) {
        int to = from + Math.min(CHUNK, end - from);
        byte[] original = preparation.prepareUnconverted(Arrays.copyOfRange(octets, from, to));
        inOriginal.update(original, original.length);
        from = to;
      }
    }

    /** Ends the text, and returns the indexes of the substrings that were found. */
    public BitSet finish() {
      if (found == null) {
        preparer.finish();
        found = fellBack() ? fallback.needlesOf(inOriginal.found()) : inPrepared.found();
      }
      return (BitSet) found.clone();
    }

    /** Tells whether the text could not be converted. The answer is final after {@link #finish}. */
    public boolean fellBack() {
      return preparer.failed();
    }
  }
}
