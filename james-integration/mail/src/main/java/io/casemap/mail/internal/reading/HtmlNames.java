package io.casemap.mail.internal.reading;

import java.util.Arrays;
import java.util.stream.Stream;

/** The names of tags and attributes that matter, each packed into a number as it is read. */
final class HtmlNames {
  static final long SCRIPT = of("script");
  static final long STYLE = of("style");

  private static final long TOO_LONG = -1;

  /** What the HTML standard's section on rendering does not lay out inline. */
  private static final long[] PARTING =
      sorted(
          "address article aside blockquote body br button caption center dd details dialog dir div dl"
              + " dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr"
              + " html legend li listing main menu nav ol optgroup option p plaintext pre search"
              + " section select summary table tbody td textarea tfoot th thead title tr ul xmp");

  private static final long[] READABLE = sorted("alt href title");

  private HtmlNames() {}

  /** Six bits for each of up to ten characters, in any case. The empty name is 0. */
  static long append(long name, byte octet) {
    int code = isLetter(octet) ? octet & 31 : octet >= '0' && octet <= '9' ? octet : 63;
    return name >>> 54 != 0 ? TOO_LONG : name << 6 | code;
  }

  static boolean isLetter(byte octet) {
    return (octet | 32) >= 'a' && (octet | 32) <= 'z';
  }

  static boolean partsWords(long tag) {
    return Arrays.binarySearch(PARTING, tag) >= 0;
  }

  /** Tells whether a reader gets to see an attribute's value. */
  static boolean isReadable(long attribute) {
    return Arrays.binarySearch(READABLE, attribute) >= 0;
  }

  private static long of(String name) {
    return name.chars().asLongStream().reduce(0, (packed, c) -> append(packed, (byte) c));
  }

  private static long[] sorted(String names) {
    return Stream.of(names.split(" ")).mapToLong(HtmlNames::of).sorted().toArray();
  }
}
