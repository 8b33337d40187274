package io.casemap.casing;

import static java.util.Objects.requireNonNull;

import io.casemap.internal.TableFile;
import io.casemap.internal.casing.CasingTables;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A line of SpecialCasing.txt that holds only in some language or context. */
final class ConditionalRule {
  static final List<ConditionalRule> ALL =
      CasingTables.CONDITIONAL_RULES.stream().map(ConditionalRule::new).toList();

  private static final String NOT = "NOT_";

  private final int codePoint;
  private final Map<LetterCase, int[]> mappings = new EnumMap<>(LetterCase.class);
  private final String language;
  private final Map<CasingContext, Boolean> contexts = new EnumMap<>(CasingContext.class);

  /** Reads "code;lower;title;upper;language;contexts". */
  private ConditionalRule(String line) {
    String[] fields = line.split(";", -1);
    codePoint = Integer.parseInt(fields[0], 16);
    mappings.put(LetterCase.LOWER, TableFile.numbers(fields[1]));
    mappings.put(LetterCase.TITLE, TableFile.numbers(fields[2]));
    mappings.put(LetterCase.UPPER, TableFile.numbers(fields[3]));
    language = fields[4];
    for (String context : fields[5].split(" ", -1)) {
      if (!context.isEmpty()) {
        contexts.put(CasingContext.valueOf(context.replace(NOT, "")), !context.startsWith(NOT));
      }
    }
  }

  /** The language that the rule is for, or "" for all. */
  String language() {
    return language;
  }

  boolean appliesAt(int[] text, int index) {
    return text[index] == codePoint
        && contexts.entrySet().stream()
            .allMatch(context -> context.getKey().holds(text, index) == context.getValue());
  }

  int[] mapping(LetterCase target) {
    return requireNonNull(mappings.get(target));
  }
}
