package io.casemap.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** SpecialCasing.txt: the full mappings, and the rules that depend on language or context. */
final class SpecialCasing {
  private static final Pattern KNOWN_CONTEXT =
      Pattern.compile("(not_)?(final_sigma|after_soft_dotted|more_above|before_dot|after_i)");
  private static final Pattern LANGUAGE = Pattern.compile("[a-z]{2,3}");

  final SortedMap<Integer, List<Integer>> lower = new TreeMap<>();
  final SortedMap<Integer, List<Integer>> title = new TreeMap<>();
  final SortedMap<Integer, List<Integer>> upper = new TreeMap<>();

  /** Lines of "code;lower;title;upper;language;contexts". */
  final List<String> rules = new ArrayList<>();

  SpecialCasing(UcdFile file) {
    for (List<String> row : file.rows()) {
      if (row.size() < 5 || row.get(4).isEmpty()) {
        int codePoint = UcdFile.hex(row.get(0));
        lower.put(codePoint, UcdFile.codePoints(row.get(1)));
        title.put(codePoint, UcdFile.codePoints(row.get(2)));
        upper.put(codePoint, UcdFile.codePoints(row.get(3)));
      } else {
        addRule(row);
      }
    }
  }

  /** The file asks parsers to expect new contexts. A rule that we cannot test never applies. */
  private void addRule(List<String> row) {
    String language = "";
    List<String> contexts = new ArrayList<>();
    for (String condition : row.get(4).toLowerCase(Locale.ROOT).split(" +")) {
      if (KNOWN_CONTEXT.matcher(condition).matches()) {
        contexts.add(condition.toUpperCase(Locale.ROOT));
      } else if (LANGUAGE.matcher(condition).matches()) {
        language = condition;
      } else {
        System.err.println("Skipping a rule with an unknown condition: " + row);
        return;
      }
    }
    rules.add(
        String.join(";", row.subList(0, 4)) + ";" + language + ";" + String.join(" ", contexts));
  }
}
