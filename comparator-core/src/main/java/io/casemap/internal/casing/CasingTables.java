package io.casemap.internal.casing;

import io.casemap.internal.CodePointTable;
import io.casemap.internal.TableFile;
import java.util.BitSet;
import java.util.List;

/** The Unicode data behind case operations and normalization. Loaded on first use. */
public final class CasingTables {
  public static final Mappings SIMPLE;
  public static final Mappings FULL;
  public static final CodePointMapping TURKIC_FOLD;
  public static final List<String> CONDITIONAL_RULES;

  static final CodePointMapping CANONICAL;
  static final CodePointMapping COMPATIBILITY;

  private static final BitSet CASED;
  private static final BitSet CASE_IGNORABLE;
  private static final BitSet SOFT_DOTTED;
  private static final CodePointTable COMBINING_CLASS = new CodePointTable();

  static {
    TableFile file = new TableFile("casing.txt");
    SIMPLE =
        new Mappings(
            new CodePointMapping(file, "lower"),
            new CodePointMapping(file, "title"),
            new CodePointMapping(file, "upper"),
            new CodePointMapping(file, "fold"));
    FULL =
        new Mappings(
            new CodePointMapping(file, "lower", "full-lower"),
            new CodePointMapping(file, "title", "full-title"),
            new CodePointMapping(file, "upper", "full-upper"),
            new CodePointMapping(file, "fold", "full-fold"));
    TURKIC_FOLD = new CodePointMapping(file, "turkic-fold");
    CONDITIONAL_RULES = file.lines("rules");
    CANONICAL = new CodePointMapping(file, "canonical");
    COMPATIBILITY = new CodePointMapping(file, "canonical", "compatibility");
    CASED = file.set("cased");
    CASE_IGNORABLE = file.set("case-ignorable");
    SOFT_DOTTED = file.set("soft-dotted");
    file.forEach("combining-class", (value, codePoint) -> COMBINING_CLASS.set(codePoint, value[0]));
  }

  private CasingTables() {}

  /** The mappings that hold in every language and context. */
  public record Mappings(
      CodePointMapping lower,
      CodePointMapping title,
      CodePointMapping upper,
      CodePointMapping fold) {}

  public static boolean isCased(int codePoint) {
    return CASED.get(codePoint);
  }

  public static boolean isCaseIgnorable(int codePoint) {
    return CASE_IGNORABLE.get(codePoint);
  }

  public static boolean isSoftDotted(int codePoint) {
    return SOFT_DOTTED.get(codePoint);
  }

  public static int combiningClass(int codePoint) {
    return COMBINING_CLASS.get(codePoint);
  }
}
