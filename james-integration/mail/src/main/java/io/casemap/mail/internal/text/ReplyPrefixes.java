package io.casemap.mail.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The words that mark a subject as a reply or a forward: those of RFC 5256, and perhaps more.
 *
 * @param keys their keys under i;unicode-casemap, sorted
 */
public record ReplyPrefixes(List<String> keys) {
  /** The most chars in one prefix. */
  public static final int LONGEST = 16;

  private static final Pattern SEPARATOR = Pattern.compile("[,\\s]+");
  private static final Pattern WORD = Pattern.compile("([^:\\[\\] ]+):?");
  public static final ReplyPrefixes STANDARD = parse("none");

  /** Reads the further words, with commas or spaces between them, or "none". */
  static ReplyPrefixes parse(String list) {
    Stream<String> further =
        list.equalsIgnoreCase("none") ? Stream.empty() : SEPARATOR.splitAsStream(list);
    return new ReplyPrefixes(
        Stream.concat(Stream.of("re", "fw", "fwd"), further)
            .filter(word -> !word.isEmpty())
            .map(ReplyPrefixes::checkedKey)
            .distinct()
            .sorted()
            .toList());
  }

  private static String checkedKey(String word) {
    String key = keyOf(word);
    if (word.length() > LONGEST || !WORD.matcher(key).matches()) {
      throw new IllegalArgumentException(
          "expected none, or words of at most " + LONGEST + " characters, such as AW, WG");
    }
    return key.replace(":", "");
  }

  private static String keyOf(String word) {
    return new String(Collation.UNICODE_CASEMAP.key(word).octets(), UTF_8);
  }

  public boolean contains(String word) {
    return Collections.binarySearch(keys, keyOf(word)) >= 0;
  }
}
