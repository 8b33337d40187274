package io.casemap.internal.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import io.casemap.internal.casing.Caseless;
import io.casemap.internal.casing.Loose;
import io.casemap.internal.keys.Preparation;
import io.casemap.internal.keys.UnicodeCasemap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The skeleton of each character: the part of its key that does not depend on its neighbours. A
 * text's skeleton is therefore those of its characters, joined. For i;unicode-casemap it is the key
 * itself. The other collations reorder and compose marks, so theirs is the key without marks.
 * Immutable.
 */
public final class Skeletons {
  /** Planes 3 to 13 and the private planes hold no character that any collation changes. */
  private static final int[][] RANGES_WITH_MAPPINGS = {{0, 0x30000}, {0xE0000, 0xE1000}};

  private static final Map<Class<?>, Skeletons> KNOWN = new ConcurrentHashMap<>();

  /** For each character of the Basic Multilingual Plane; null if it is its own skeleton. */
  private final int[][] basic = new int[Character.MAX_VALUE + 1][];

  private final Map<Integer, int[]> supplementary = new HashMap<>();
  private final Map<Integer, List<Integer>> holders = new HashMap<>();
  private final List<Integer> unsettled = new ArrayList<>();

  private Skeletons(Preparation preparation) {
    OctetBuffer utf8 = new OctetBuffer(0);
    OctetBuffer key = new OctetBuffer(0);
    for (int[] range : RANGES_WITH_MAPPINGS) {
      for (int c = range[0]; c < range[1]; c++) {
        if (!Utf8.isSurrogate(c)) {
          utf8.setLength(0);
          utf8.appendCodePoint(c);
          key.setLength(0);
          preparation.append(utf8.array(), 0, utf8.length(), key);
          boolean isOwnKey =
              Arrays.equals(utf8.array(), 0, utf8.length(), key.array(), 0, key.length());
          if (!isOwnKey || preparation.skeletonOf(c) != c) {
            add(c, ofKey(key.array(), key.length(), preparation));
          }
          if (key.length() == 0 || !preparation.canCutBefore(c)) {
            unsettled.add(c);
          }
        }
      }
    }
  }

  public static boolean existFor(Preparation preparation) {
    return preparation instanceof UnicodeCasemap
        || preparation instanceof Caseless
        || preparation instanceof Loose;
  }

  public static Skeletons of(Preparation preparation) {
    return KNOWN.computeIfAbsent(preparation.getClass(), first -> new Skeletons(preparation));
  }

  public static int[] ofKey(byte[] key, int length, Preparation preparation) {
    if (length > 0 && length == Utf8.lengthByLead(key[0])) {
      int only = preparation.skeletonOf(Utf8.codePointAt(key, 0, length));
      return only < 0 ? new int[0] : new int[] {only};
    }
    return new String(key, 0, length, UTF_8)
        .codePoints()
        .map(preparation::skeletonOf)
        .filter(c -> c >= 0)
        .toArray();
  }

  private void add(int c, int[] skeleton) {
    if (skeleton.length == 1 && skeleton[0] == c) {
      return;
    }
    if (c < basic.length) {
      basic[c] = skeleton;
    } else {
      supplementary.put(c, skeleton);
    }

    for (int part : skeleton) {
      holders.computeIfAbsent(part, first -> new ArrayList<>()).add(c);
    }
  }

  /** Null for a character that is its own skeleton. */
  int @Nullable [] ifChanged(int c) {
    return c < basic.length ? basic[c] : supplementary.get(c);
  }

  public int[] ofCharacter(int c) {
    int[] changed = ifChanged(c);
    return changed == null ? new int[] {c} : changed;
  }

  /** The characters that have this code point in their skeletons, some of them more than once. */
  List<Integer> holdersOf(int part) {
    List<Integer> all = new ArrayList<>(holders.getOrDefault(part, List.of()));
    if (ifChanged(part) == null) {
      all.add(part);
    }
    return all;
  }

  /**
   * What the collation ignores, and marks, which it may reorder. They can lie anywhere in a match.
   */
  List<Integer> unsettled() {
    return unsettled;
  }
}
