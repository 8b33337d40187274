package io.casemap.sieve.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** IMAP flags, each once whatever its case, in the order given (RFC 5232 section 2). */
public record FlagSet(List<String> names) {
  public static final FlagSet NONE = new FlagSet(List.of());

  private static final List<String> SYSTEM =
      List.of("\\Answered", "\\Deleted", "\\Draft", "\\Flagged", "\\Seen");
  private static final Pattern KEYWORD = Pattern.compile("[!-~&&[^(){%*\"\\\\\\]]]{1,255}");
  private static final int MOST = 128;

  /** Leaves out what is no flag, cannot be set, or is past the limit. */
  public static FlagSet of(List<String> lists) {
    Map<String, String> flags = new LinkedHashMap<>();
    for (String word : words(lists)) {
      String key = word.toLowerCase(Locale.ROOT);
      SYSTEM.stream()
          .filter(flag -> flag.toLowerCase(Locale.ROOT).equals(key))
          .findFirst()
          .or(() -> Optional.of(word).filter(KEYWORD.asMatchPredicate()))
          .filter(flag -> flags.size() < MOST)
          .ifPresent(flag -> flags.putIfAbsent(key, flag));
    }
    return new FlagSet(List.copyOf(flags.values()));
  }

  public static List<String> words(List<String> lists) {
    return lists.stream()
        .flatMap(list -> Stream.of(list.split(" ")))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  public FlagSet plus(FlagSet more) {
    return of(Stream.concat(names.stream(), more.names.stream()).toList());
  }

  public FlagSet minus(FlagSet less) {
    return new FlagSet(
        names.stream()
            .filter(name -> less.names.stream().noneMatch(name::equalsIgnoreCase))
            .toList());
  }

  /** As a variable holds them. */
  @Override
  public String toString() {
    return String.join(" ", names);
  }
}
