package io.casemap.sieve.internal.regex;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * What a text must contain for a pattern, or a group of it, to match. Looking for that is far
 * quicker than re2j, and spares it most patterns on a large body.
 */
final class Literals {
  /** String.contains can take quadratic time, so it only gets the start of a literal. */
  private static final int LONGEST = 32;

  private final Deque<List<BiPredicate<String, MatchClock>>> alternatives = new ArrayDeque<>(1);

  Literals() {
    startAlternative();
  }

  void startAlternative() {
    alternatives.add(new ArrayList<>());
  }

  void require(String prepared) {
    String start = prepared.substring(0, Math.min(prepared.length(), LONGEST));
    alternatives
        .getLast()
        .add(
            (key, clock) -> {
              clock.check();
              return key.contains(start);
            });
  }

  void require(Literals group) {
    alternatives.getLast().add(group::areIn);
  }

  boolean areIn(String key, MatchClock clock) {
    return alternatives.stream()
        .anyMatch(needs -> needs.stream().allMatch(need -> need.test(key, clock)));
  }
}
