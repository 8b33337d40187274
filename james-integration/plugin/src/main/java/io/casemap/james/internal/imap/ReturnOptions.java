package io.casemap.james.internal.imap;

import io.casemap.james.internal.wire.IdRanges;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.james.imap.api.message.IdRange;
import org.apache.james.imap.decode.DecodingException;
import org.jspecify.annotations.Nullable;

/**
 * What RETURN asks for (RFC 4731, RFC 5182, RFC 5267 and RFC 9394). Without RETURN there are no
 * options.
 */
record ReturnOptions(Set<Option> options, @Nullable Page page) {
  static final ReturnOptions NONE = new ReturnOptions(Set.of(), null);
  static final ReturnOptions ALL = new ReturnOptions(Set.of(Option.ALL), null);

  private static final Pattern RANGE = Pattern.compile("(-?)([1-9]\\d{0,9}):\\1([1-9]\\d{0,9})");

  enum Option {
    MIN,
    MAX,
    ALL,
    COUNT,
    SAVE,
    PARTIAL
  }

  /** The results from {@code low} to {@code high}, counted from one. */
  record Page(String written, boolean fromEnd, long low, long high) {
    boolean holds(int place, int count) {
      long position = fromEnd ? count - place : place + 1;
      return position >= low && position <= high;
    }
  }

  static ReturnOptions read(ArgumentReader reader) throws DecodingException {
    if (!reader.accept("RETURN")) {
      return NONE;
    }
    String list = reader.parenthesized().trim().toUpperCase(Locale.ROOT);
    Set<Option> options = EnumSet.noneOf(Option.class);
    Page page = null;
    for (Iterator<String> words =
            List.of((list.isEmpty() ? "ALL" : list).split(" +", -1)).iterator();
        words.hasNext(); ) {
      Option option = named(words.next());
      if (page != null
          ? option == Option.ALL || option == Option.PARTIAL
          : option == Option.PARTIAL && options.contains(Option.ALL)) {
        throw ArgumentReader.bad("RETURN takes either ALL or one PARTIAL.");
      }
      options.add(option);
      page = option == Option.PARTIAL ? page(words.hasNext() ? words.next() : "") : page;
    }
    return new ReturnOptions(options, page);
  }

  private static Option named(String name) throws DecodingException {
    try {
      return Option.valueOf(name);
    } catch (IllegalArgumentException e) {
      throw ArgumentReader.bad("RETURN takes MIN, MAX, ALL, COUNT, SAVE and PARTIAL.");
    }
  }

  private static Page page(String written) throws DecodingException {
    Matcher range = RANGE.matcher(written);
    if (!range.matches()) {
      throw ArgumentReader.bad("PARTIAL takes a range such as 1:50 or -1:-50.");
    }
    long first = Long.parseLong(range.group(2));
    long second = Long.parseLong(range.group(3));
    return new Page(
        written, !range.group(1).isEmpty(), Math.min(first, second), Math.max(first, second));
  }

  boolean has(Option option) {
    return options.contains(option);
  }

  /** SAVE alone has no result line (RFC 5182 section 1). */
  boolean isSilent() {
    return options.equals(Set.of(Option.SAVE));
  }

  /**
   * The results that SAVE keeps and that the highest MODSEQ is taken from (RFC 4731 and RFC 9394,
   * section 3.2 of each).
   */
  IntStream reported(int[] results) {
    boolean all =
        has(Option.ALL)
            || has(Option.COUNT)
            || !(has(Option.MIN) || has(Option.MAX) || page != null);
    return IntStream.range(0, results.length)
        .filter(
            place ->
                all
                    || (place == 0 && has(Option.MIN))
                    || (place == results.length - 1 && has(Option.MAX))
                    || (page != null && page.holds(place, results.length)))
        .map(place -> results[place]);
  }

  /** The data of an ESEARCH response. Each item has a space before it. */
  String data(long[] numbers, boolean countsLast) {
    boolean any = numbers.length > 0;
    String count = has(Option.COUNT) ? " COUNT " + numbers.length : "";
    String set = any && has(Option.ALL) ? " ALL " + setOf(numbers) : "";
    if (page != null) {
      long[] some =
          IntStream.range(0, numbers.length)
              .filter(place -> page.holds(place, numbers.length))
              .mapToLong(place -> numbers[place])
              .toArray();
      set = " PARTIAL (" + page.written + " " + (some.length == 0 ? "NIL" : setOf(some)) + ")";
    }
    return (any && has(Option.MIN) ? " MIN " + numbers[0] : "")
        + (any && has(Option.MAX) ? " MAX " + numbers[numbers.length - 1] : "")
        + (countsLast ? set + count : count + set);
  }

  private static String setOf(long[] numbers) {
    return Stream.of(IdRanges.of(numbers))
        .map(IdRange::getFormattedString)
        .collect(Collectors.joining(","));
  }
}
