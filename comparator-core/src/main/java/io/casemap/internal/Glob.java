package io.casemap.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * A wildcard pattern over keys. The stars cut it into segments, and each segment takes the leftmost
 * place where it fits. That never hurts a later segment, so there is no backtracking.
 */
public final class Glob {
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
    int last = segments.size() - 1;
    int position = segments.get(0).endOfMatchAt(key, 0, unit);
    if (last == 0) {
      return position == key.length;
    }
    for (int i = 1; i < last && position >= 0; i++) {
      position = segments.get(i).endOfFirstMatch(key, position, unit);
    }
    return position >= 0 && segments.get(last).matchesEnd(key, position, unit);
  }

  /** Literals, perhaps empty, with one {@code ?} between each two. */
  private record Segment(List<byte[]> literals, SubstringFinder firstLiteral) {

    int endOfFirstMatch(byte[] key, int from, CharacterUnit unit) {
      int start = firstLiteral.indexIn(key, from);
      while (start >= 0) {
        int end = endOfMatchAt(key, start, unit);
        if (end >= 0 || start == key.length) {
          return end;
        }
        start = firstLiteral.indexIn(key, start + 1);
      }
      return -1;
    }

    boolean matchesEnd(byte[] key, int from, CharacterUnit unit) {
      int latest = key.length - firstLiteral.length();
      int earliest = literals.size() == 1 ? Math.max(from, latest) : from;
      for (int start = latest; start >= earliest; start--) {
        int end = endOfMatchAt(key, start, unit);
        if (end >= 0) {
          // An earlier start cannot end later.
          return end == key.length;
        }
      }
      return false;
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
