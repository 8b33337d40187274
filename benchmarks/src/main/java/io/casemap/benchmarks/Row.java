package io.casemap.benchmarks;

import java.util.List;

/**
 * A row of docs/performance.md: one of our benchmarks against the fastest of its baselines.
 *
 * @param label the row's first cell, by which it is found in the page
 * @param work the class and method without their ending, then any parameter but the script
 * @param baselines endings of method names; ours ends in "Casemap"
 * @param charted whether the chart shows it
 */
record Row(String label, String work, List<String> baselines, boolean charted) {
  private static final List<String> JDK = List.of("Jdk");
  private static final List<String> ICU = List.of("Icu");
  private static final List<String> TRIE = List.of("Trie");
  private static final List<String> BOTH = List.of("Jdk", "Icu");

  static final List<Row> ALL =
      List.of(
          new Row("key of a subject in UTF-8", "Keys.fromUtf8 subject", BOTH, true),
          new Row("key of a body in UTF-8", "Keys.fromUtf8 body", BOTH, true),
          new Row("key of a subject in a String", "Keys.fromString subject", BOTH, true),
          new Row("key of a body in a String", "Keys.fromString body", BOTH, false),
          new Row("search in UTF-8", "Searches.inUtf8", JDK, true),
          new Row("search in a String", "Searches.inString", JDK, true),
          new Row("search in UTF-8, found at the start", "Searches.atStart", JDK, false),
          new Row("3,000 keywords, against Aho-Corasick", "Keywords.which", TRIE, false),
          new Row("3,000 keywords, against a loop", "Keywords.which", List.of("Loop"), false),
          new Row("3,000 keywords with positions", "Keywords.where", TRIE, false),
          new Row("sort, against a `Collator`", "Sorts.sort", BOTH, true),
          new Row(
              "sort, against `CASE_INSENSITIVE_ORDER`",
              "Sorts.sort",
              List.of("IgnoringCase"),
              true),
          new Row("`compare`, recased", "Comparisons.compare recased", JDK, true),
          new Row("`compare`, unrelated", "Comparisons.compare unrelated", JDK, true),
          new Row("`equal`, recased", "Comparisons.equal recased", JDK, false),
          new Row("`equal`, unrelated", "Comparisons.equal unrelated", JDK, false),
          new Row("loose key of a subject", "Loose.key", ICU, true),
          new Row("loose search in a String", "Loose.search", ICU, true));

  /** These have no script, and so one cell. */
  static final List<Row> WORST_CASES =
      List.of(
          new Row("a needle of 32", "WorstSearch.inString 32", JDK, false),
          new Row("a needle of 1,024", "WorstSearch.inString 1024", JDK, false));
}
