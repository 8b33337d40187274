package io.casemap.sieve.internal.run;

import io.casemap.sieve.TracedTest;
import io.casemap.sieve.internal.syntax.Statement;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reports each test of a run, with what it compared. Without a listener it does nothing. */
public final class Tracer {
  private static final int LONGEST_TEXT = 200;
  private static final int MOST_VALUES = 50;

  private final @Nullable Consumer<TracedTest> listener;
  private String comparator = "";
  private List<String> values = List.of();
  private Optional<String> key = Optional.empty();

  Tracer(@Nullable Consumer<TracedTest> listener) {
    this.listener = listener;
  }

  public boolean isOn() {
    return listener != null;
  }

  /** The test that is running has tried these values, and none has matched. */
  public void missed(String comparatorName, List<?> tried) {
    if (isOn()) {
      comparator = comparatorName;
      values = tried.stream().limit(MOST_VALUES).map(value -> cut(value.toString())).toList();
      key = Optional.empty();
    }
  }

  public void matched(String comparatorName, Object value, String matchingKey) {
    missed(comparatorName, List.of(value));
    key = Optional.of(matchingKey);
  }

  /** Reports a test that has ended, and forgets what it compared. */
  void report(String script, Statement test, boolean result) {
    if (listener != null) {
      int line = test.location().line();
      String text = cut(test.toString());
      listener.accept(
          new TracedTest(script, line, text, result, comparator, values, key.map(Tracer::cut)));
      reset();
    }
  }

  void reset() {
    missed("", List.of());
  }

  private static String cut(String text) {
    String start = Variables.cut(text, LONGEST_TEXT);
    return start.length() < text.length() ? start + "…" : text;
  }
}
