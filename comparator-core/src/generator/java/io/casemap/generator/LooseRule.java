package io.casemap.generator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/**
 * What vnd-casemap;loose does to the characters of a caseless key: each is replaced by stand-ins
 * for its primary weights in allkeys.txt (UTS #10), and goes if it has none.
 *
 * <p>Contractions are not used. Most of them join characters that each keep a weight, which changes
 * order but not equality. The exceptions cover those whose loss would confuse two words.
 */
final class LooseRule {
  // The exceptions, with one more in the constructor: hyphens, dashes and the minus sign are "-".

  /** かき and かぎ are different words. */
  private static final Set<Integer> KANA_VOICING = Set.of(0x3099, 0x309A);

  /** й is a letter of its own, while ă is an a. */
  private static final int SHORT_I = 0x0439;

  /** The Thai and Lao vowel AM decomposes to this ring and AA, and ทำ is not ทา. */
  private static final Set<Integer> RING_OF_AM = Set.of(0x0E4D, 0x0ECD);

  private static final Map<Integer, Integer> VARIANTS =
      Map.of(
          0x0131, 0x0069, // ı is i: Turkish typed on another keyboard
          0x06CC, 0x064A, // Farsi yeh is yeh: Persian and Arabic keyboards
          0x0649, 0x064A, // and so is alef maksura
          0x06A9, 0x0643, // keheh is kaf
          0x02BC, 0x0027, // the apostrophe of Ukrainian keyboards is an apostrophe
          0x30FD, 0x309D); // the one kana whose two types have different weights

  private static final Pattern PRIMARY_WEIGHT = Pattern.compile("\\[[.*](?!0000)(\\w{4})");

  final BitSet dropped = new BitSet();
  final SortedMap<Integer, List<Integer>> replaced = new TreeMap<>();

  /**
   * Letters that get their mark back, each with the replaced base and that mark. As one code point,
   * й is not found by и, and sorts after it.
   */
  final SortedMap<Integer, List<Integer>> composed = new TreeMap<>();

  private final Map<Integer, Integer> standIns = new HashMap<>();

  LooseRule(UcdFile allKeys, UnicodeData data, IntPredicate isOwnCaselessKey, BitSet dashes) {
    Map<Integer, List<Integer>> weights = primaryWeights(allKeys);
    weights.keySet().removeIf(codePoint -> !isOwnCaselessKey.test(codePoint));
    // A mark stands in for no letter, or "?" would take it for part of the letter before.
    weights.keySet().stream()
        .filter(codePoint -> weights.get(codePoint).size() == 1)
        .sorted(Comparator.<Integer, Boolean>comparing(data.marks::get).thenComparing(c -> c))
        .forEach(codePoint -> standIns.putIfAbsent(weights.get(codePoint).get(0), codePoint));

    weights.forEach(
        (codePoint, primaries) -> {
          List<Integer> replacement =
              standInsFor(primaries).orElse(List.of(codePoint)).stream()
                  .map(c -> dashes.get(c) ? '-' : VARIANTS.getOrDefault(c, c))
                  .toList();
          if (replacement.isEmpty()) {
            dropped.set(
                codePoint, !KANA_VOICING.contains(codePoint) && !RING_OF_AM.contains(codePoint));
          } else if (!replacement.equals(List.of(codePoint))) {
            replaced.put(codePoint, replacement);
          }
        });
    data.canonicalDecompositions().forEach(this::composeIfOwnLetter);
  }

  private static Map<Integer, List<Integer>> primaryWeights(UcdFile allKeys) {
    Map<Integer, List<Integer>> result = new HashMap<>();
    for (List<String> row : allKeys.rows()) {
      if (!row.get(0).startsWith("@") && !row.get(0).contains(" ")) {
        result.put(
            UcdFile.hex(row.get(0)),
            PRIMARY_WEIGHT
                .matcher(row.get(1))
                .results()
                .map(w -> UcdFile.hex(w.group(1)))
                .toList());
      }
    }
    return result;
  }

  private Optional<List<Integer>> standInsFor(List<Integer> weights) {
    List<Integer> result = new ArrayList<>();
    int i = 0;
    while (i < weights.size()) {
      int weight = weights.get(i++);
      if (weight >= 0xFB40 && weight < 0xFBC0) {
        // An ideograph is not listed: two weights spell its code point (UTS #10 section 10.1.3).
        result.add((weight & 0x3F) << 15 | (weights.get(i++) & 0x7FFF));
      } else if (standIns.containsKey(weight)) {
        result.add(standIns.get(weight));
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(result);
  }

  private void composeIfOwnLetter(int letter, List<Integer> parts) {
    if (parts.size() == 2 && (letter == SHORT_I || KANA_VOICING.contains(parts.get(1)))) {
      int base = replaced.getOrDefault(parts.get(0), parts).get(0);
      List<Integer> pair = List.of(base, parts.get(1));
      if (!composed.containsValue(pair)) {
        composed.put(letter, pair);
      }
    }
  }
}
