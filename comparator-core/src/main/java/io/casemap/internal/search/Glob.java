package io.casemap.internal.search;

import io.casemap.internal.keys.CharacterUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * A wildcard pattern over keys. The stars cut it into segments, and each segment takes the leftmost
 * place where it fits. That never hurts a later segment, so there is no backtracking.
 */
public final class Glob {
  private static final int[] NO_MATCH = {};
  private static final int TRIES_PER_CHECK = 1024;

  private final List<Segment> segments = new ArrayList<>();

  /** Wildcards are read before the literals are prepared, because "＊" decomposes to "*". */
  public Glob(String pattern, Function<String, byte[]> prepare) {
    List<byte[]> literals = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    int i = 0;
    while (i <= pattern.length()) {
      char c = i < pattern.length() ? pattern.charAt(i) : '*';
      i++;
      if (c == '*' || c == '?') {
        literals.add(prepare.apply(literal.toString()));
        literal.setLength(0);
        if (c == '*') {
          segments.add(new Segment(List.copyOf(literals), new SubstringFinder(literals.get(0))));
          literals.clear();
        }
      } else if (c == '\\' && i < pattern.length() && "*?\\".indexOf(pattern.charAt(i)) >= 0) {
        literal.append(pattern.charAt(i++));
      } else {
        literal.append(c);
      }
    }
  }

  public boolean matches(byte[] key, CharacterUnit unit) {
    return matches(key, unit, () -> {});
  }

  /** Runs {@code check} now and then, since many a "?" on a long key can take long. */
  public boolean matches(byte[] key, CharacterUnit unit, Runnable check) {
    return starts(key, unit, check).length > 0;
  }

  /**
   * Where each wildcard's part of the key starts and ends, or nothing if the key does not match.
   * Each star takes as little as it can.
   */
  public List<Integer> wildcardEdges(byte[] key, CharacterUnit unit) {
    int[] starts = starts(key, unit, () -> {});
    List<Integer> edges = new ArrayList<>();
    for (int i = 0; i < starts.length; i++) {
      List<byte[]> literals = segments.get(i).literals;
      int position = starts[i] + literals.get(0).length;
      for (byte[] literal : literals.subList(1, literals.size())) {
        int end = unit.endOfCharacterAt(key, position);
        edges.addAll(List.of(position, end));
        position = end + literal.length;
      }
      if (i + 1 < starts.length) {
        edges.addAll(List.of(position, starts[i + 1]));
      }
    }
    return edges;
  }

  /** Where each segment starts, or nothing if the key does not match. */
  private int[] starts(byte[] key, CharacterUnit unit, Runnable check) {
    int last = segments.size() - 1;
    int position = segments.get(0).endOfMatchAt(key, 0, unit);
    if (position < 0) {
      return NO_MATCH;
    }
    int[] starts = new int[last + 1];
    for (int i = 1; i <= last; i++) {
      Segment segment = segments.get(i);
      starts[i] =
          i < last
              ? segment.firstStart(key, position, unit, check)
              : segment.startAtEnd(key, position, unit, check);
      if (starts[i] < 0) {
        return NO_MATCH;
      }
      position = segment.endOfMatchAt(key, starts[i], unit);
    }
    return position == key.length ? starts : NO_MATCH;
  }

  /** Literals, perhaps empty, with one {@code ?} between each two. */
  private record Segment(List<byte[]> literals, SubstringFinder firstLiteral) {
    int firstStart(byte[] key, int from, CharacterUnit unit, Runnable check) {
      int start = firstLiteral.indexIn(key, from);
      for (int tries = 1; start >= 0 && endOfMatchAt(key, start, unit) < 0; tries++) {
        if (tries % TRIES_PER_CHECK == 0) {
          check.run();
        }
        start = start == key.length ? -1 : firstLiteral.indexIn(key, start + 1);
      }
      return start;
    }

    /** The last start at which it fits. An earlier one cannot end later. */
    int startAtEnd(byte[] key, int from, CharacterUnit unit, Runnable check) {
      int latest = key.length - firstLiteral.length();
      int earliest = literals.size() == 1 ? Math.max(from, latest) : from;
      for (int start = latest; start >= earliest; start--) {
        if (start % TRIES_PER_CHECK == 0) {
          check.run();
        }
        if (endOfMatchAt(key, start, unit) >= 0) {
          return start;
        }
      }
      return -1;
    }

    int endOfMatchAt(byte[] key, int start, CharacterUnit unit) {
      int position = endOfLiteralAt(key, start, literals.get(0));
      for (int i = 1; i < literals.size() && position >= 0; i++) {
        position = unit.endOfCharacterAt(key, position);
        position = position < 0 ? -1 : endOfLiteralAt(key, position, literals.get(i));
      }
      return position;
    }

    private static int endOfLiteralAt(byte[] key, int start, byte[] literal) {
      int end = start + literal.length;
      return end <= key.length && Arrays.equals(key, start, end, literal, 0, literal.length)
          ? end
          : -1;
    }
  }
}
