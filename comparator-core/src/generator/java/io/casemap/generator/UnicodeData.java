package io.casemap.generator;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The fields of UnicodeData.txt that the tables are made from. */
final class UnicodeData {
  final SortedMap<Integer, List<Integer>> upper = new TreeMap<>();
  final SortedMap<Integer, List<Integer>> lower = new TreeMap<>();
  final SortedMap<Integer, List<Integer>> title = new TreeMap<>();
  final SortedMap<Integer, List<Integer>> combiningClass = new TreeMap<>();
  final BitSet marks = new BitSet();
  private final SortedMap<Integer, List<Integer>> canonical = new TreeMap<>();
  private final SortedMap<Integer, List<Integer>> anyDecomposition = new TreeMap<>();

  UnicodeData(UcdFile file) {
    int previous = 0;
    for (List<String> row : file.rows()) {
      int last = UcdFile.hex(row.get(0));
      int first = row.get(1).endsWith(", Last>") ? previous + 1 : last;
      IntStream.rangeClosed(first, last).forEach(codePoint -> add(codePoint, row));
      previous = last;
    }
  }

  private void add(int codePoint, List<String> row) {
    marks.set(codePoint, row.get(2).startsWith("M"));
    if (!row.get(3).equals("0")) {
      combiningClass.put(codePoint, List.of(Integer.parseInt(row.get(3))));
    }
    putUnlessEmpty(anyDecomposition, codePoint, row.get(5));
    if (!row.get(5).startsWith("<")) {
      putUnlessEmpty(canonical, codePoint, row.get(5));
    }
    putUnlessEmpty(upper, codePoint, row.get(12));
    putUnlessEmpty(lower, codePoint, row.get(13));
    // UAX #44: an empty titlecase field means the uppercase mapping.
    putUnlessEmpty(title, codePoint, row.get(14).isEmpty() ? row.get(12) : row.get(14));
  }

  private static void putUnlessEmpty(Map<Integer, List<Integer>> map, int codePoint, String field) {
    List<Integer> value = UcdFile.codePoints(field);
    if (!value.isEmpty() && !value.equals(List.of(codePoint))) {
      map.put(codePoint, value);
    }
  }

  /** RFC 5051 step 2 for every code point that it changes, Hangul syllables aside. */
  SortedMap<Integer, List<Integer>> casemap() {
    SortedMap<Integer, List<Integer>> result = compatibilityDecompositions();
    title.forEach(
        (codePoint, titlecase) ->
            result.put(codePoint, decompose(anyDecomposition, titlecase.get(0))));
    result.entrySet().removeIf(entry -> entry.getValue().equals(List.of(entry.getKey())));
    return result;
  }

  SortedMap<Integer, List<Integer>> canonicalDecompositions() {
    return closure(canonical);
  }

  SortedMap<Integer, List<Integer>> compatibilityDecompositions() {
    return closure(anyDecomposition);
  }

  private static SortedMap<Integer, List<Integer>> closure(Map<Integer, List<Integer>> steps) {
    SortedMap<Integer, List<Integer>> result = new TreeMap<>();
    steps.keySet().forEach(codePoint -> result.put(codePoint, decompose(steps, codePoint)));
    return result;
  }

  private static List<Integer> decompose(Map<Integer, List<Integer>> steps, int codePoint) {
    List<Integer> step = steps.get(codePoint);
    return step == null
        ? List.of(codePoint)
        : step.stream().flatMap(part -> decompose(steps, part).stream()).toList();
  }
}
