package io.casemap.sieve.internal.run;

import io.casemap.sieve.TracedTest;
import io.casemap.sieve.internal.syntax.Statement;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reports each test of a run, with what it compared. */
public final class Tracer {
  private static final int LONGEST_TEXT = 200;
  private static final int MOST_VALUES = 50;

  private final Consumer<TracedTest> listener;
  private String comparator = "";
  private List<String> values = List.of();
  private Optional<String> key = Optional.empty();

  Tracer(Consumer<TracedTest> listener) {
    this.listener = listener;
  }

  /** The test that is running has tried these values, and none has matched. */
  public void missed(String comparatorName, List<?> tried) {
    comparator = comparatorName;
    values = tried.stream().limit(MOST_VALUES).map(value -> cut(value.toString())).toList();
    key = Optional.empty();
  }

  public void matched(String comparatorName, Object value, String matchingKey) {
    missed(comparatorName, List.of(value));
    key = Optional.of(cut(matchingKey));
  }

  void start() {
    missed("", List.of());
  }

  void report(String script, Statement test, boolean result) {
    listener.accept(
        new TracedTest(
            script, test.location().line(), cut(test.toString()), result, comparator, values, key));
    start();
  }

  private static String cut(String text) {
    String start = Variables.cut(text, LONGEST_TEXT);
    return start.length() < text.length() ? start + "…" : text;
  }
}
