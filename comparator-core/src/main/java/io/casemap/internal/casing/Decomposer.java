package io.casemap.internal.casing;

import io.casemap.internal.Hangul;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** NFD or NFKD as a filter on code points: decomposes, and puts marks in canonical order. */
public final class Decomposer implements IntConsumer {
  private static final int SHORT_RUN = 16;
  private static final int COMBINING_CLASSES = 256;

  private final CodePointMapping mapping;
  private final IntConsumer out;
  private final int longestRun;
  private final IntConsumer splitSyllable;
  private int[] marks = new int[SHORT_RUN];
  private int count;

  /** A run of more than {@code longestRun} marks is ordered in pieces of that length. */
  Decomposer(CodePointMapping mapping, int longestRun, IntConsumer out) {
    this.mapping = mapping;
    this.longestRun = longestRun;
    this.out = out;
    IntConsumer order = this::order;
    this.splitSyllable = codePoint -> Hangul.decompose(codePoint, order);
  }

  public static String nfd(String text) {
    return normalize(CasingTables.CANONICAL, text);
  }

  public static String nfkd(String text) {
    return normalize(CasingTables.COMPATIBILITY, text);
  }

  private static String normalize(CodePointMapping mapping, String text) {
    StringBuilder result = new StringBuilder(text.length());
    Decomposer decomposer = new Decomposer(mapping, Integer.MAX_VALUE, result::appendCodePoint);
    text.codePoints().forEach(decomposer);
    decomposer.flush();
    return result.toString();
  }

  @Override
  public void accept(int codePoint) {
    mapping.map(codePoint, splitSyllable);
  }

  private void order(int codePoint) {
    if (CasingTables.combiningClass(codePoint) == 0) {
      flush();
      out.accept(codePoint);
      return;
    }
    if (count == longestRun) {
      flush();
    } else if (count == marks.length) {
      marks = Arrays.copyOf(marks, 2 * count);
    }
    marks[count++] = codePoint;
  }

  /** Ends the current run of marks. */
  void flush() {
    if (count > SHORT_RUN) {
      countingSort();
    } else {
      insertionSort();
    }
    for (int i = 0; i < count; i++) {
      out.accept(marks[i]);
    }
    // A chain has three decomposers, which should not each keep room for a huge run.
    marks = count > SHORT_RUN ? new int[SHORT_RUN] : marks;
    count = 0;
  }

  private void insertionSort() {
    for (int i = 1; i < count; i++) {
      int mark = marks[i];
      int place = i;
      while (place > 0
          && CasingTables.combiningClass(marks[place - 1]) > CasingTables.combiningClass(mark)) {
        marks[place] = marks[place - 1];
        place--;
      }
      marks[place] = mark;
    }
  }

  /** Stable and linear, however long the run. */
  private void countingSort() {
    int[] next = new int[COMBINING_CLASSES + 1];
    for (int i = 0; i < count; i++) {
      next[CasingTables.combiningClass(marks[i]) + 1]++;
    }
    for (int i = 1; i < next.length; i++) {
      next[i] += next[i - 1];
    }
    int[] sorted = new int[count];
    for (int i = 0; i < count; i++) {
      sorted[next[CasingTables.combiningClass(marks[i])]++] = marks[i];
    }
    marks = sorted;
  }
}
