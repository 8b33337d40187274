package io.casemap.casing;

import io.casemap.internal.casing.CasingTables;
import java.util.function.IntPredicate;

/** The contexts of SpecialCasing.txt (The Unicode Standard, section 3.13). */
enum CasingContext {
  FINAL_SIGMA,
  AFTER_SOFT_DOTTED,
  MORE_ABOVE,
  BEFORE_DOT,
  AFTER_I;

  private static final int ABOVE = 230;
  private static final int DOT_ABOVE = 0x307;
  private static final int NONE = 0;

  boolean holds(int[] text, int index) {
    return switch (this) {
      case FINAL_SIGMA ->
          CasingTables.isCased(nearest(text, index, -1, CasingTables::isCaseIgnorable))
              && !CasingTables.isCased(nearest(text, index, +1, CasingTables::isCaseIgnorable));
      case AFTER_SOFT_DOTTED -> CasingTables.isSoftDotted(nearestBaseOrAbove(text, index, -1));
      case MORE_ABOVE -> CasingTables.combiningClass(nearestBaseOrAbove(text, index, +1)) == ABOVE;
      case BEFORE_DOT -> nearestBaseOrAbove(text, index, +1) == DOT_ABOVE;
      case AFTER_I -> nearestBaseOrAbove(text, index, -1) == 'I';
    };
  }

  private static int nearestBaseOrAbove(int[] text, int index, int step) {
    return nearest(
        text,
        index,
        step,
        c -> CasingTables.combiningClass(c) != 0 && CasingTables.combiningClass(c) != ABOVE);
  }

  private static int nearest(int[] text, int index, int step, IntPredicate skipped) {
    for (int i = index + step; i >= 0 && i < text.length; i += step) {
      if (!skipped.test(text[i])) {
        return text[i];
      }
    }
    return NONE;
  }
}
