package io.casemap.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the JMH benchmarks, and prints their table for docs/performance.md. */
public final class Report {
  /**
   * One of our benchmarks against the fastest of its baselines.
   *
   * @param work the class and method without their ending, which for ours is "Casemap"
   */
  private record Row(String label, String work, List<String> baselines) {
    Row(String label, String work, String... baselines) {
      this(label, work, List.of(baselines));
    }
  }

  private static final List<Row> ROWS =
      List.of(
          new Row("the key of a subject", "Keys.fromUtf8", "Jdk", "Icu"),
          new Row("its loose key", "Loose.key", "Icu"),
          new Row("comparing it with its upper case", "Comparisons.compare", "Jdk"),
          new Row("sorting 100,000 subjects", "Sorts.sort", "Icu"),
          new Row("searching a String of 64 KiB", "StringSearches.inString", "Jdk"),
          new Row("the worst case of that", "StringSearches.worstCase", "Jdk"),
          new Row("3,000 keywords in 2,048 characters", "Keywords.which", "Trie"));

  private final Map<String, Double> nanos = new HashMap<>();

  private Report() {}

  /** Takes JMH's own arguments, such as a pattern or "-p script=RUSSIAN". */
  public static void main(String[] args) throws RunnerException, CommandLineOptionException {
    CommandLineOptions given = new CommandLineOptions(args);
    Options options =
        new OptionsBuilder()
            .parent(given)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(given.getForkCount().orElse(3))
            .warmupIterations(given.getWarmupIterations().orElse(3))
            .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(300)))
            .measurementIterations(given.getMeasurementIterations().orElse(4))
            .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(200)))
            .shouldFailOnError(true)
            .build();
    Report report = new Report();
    new Runner(options).run().forEach(report::add);
    System.out.println("\n| work | " + cells(Script::name) + " |");
    for (Row row : ROWS) {
      System.out.println(
          "| " + row.label + " | " + cells(script -> report.cell(row, script)) + " |");
    }
  }

  private static String cells(Function<Script, String> cell) {
    return Stream.of(Script.values()).map(cell).collect(Collectors.joining(" | "));
  }

  /** The median of all forks' iterations, which one slow fork or one busy moment does not move. */
  private void add(RunResult result) {
    BenchmarkParams params = result.getParams();
    nanos.put(
        params.getBenchmark().substring(getClass().getPackageName().length() + 1)
            + params.getParam("script"),
        result.getPrimaryResult().getStatistics().getPercentile(50));
  }

  private String cell(Row row, Script script) {
    Double ours = nanos.get(row.work + "Casemap" + script);
    Optional<Double> baseline =
        row.baselines.stream()
            .flatMap(ending -> Stream.ofNullable(nanos.get(row.work + ending + script)))
            .min(Double::compare);
    if (ours == null || baseline.isEmpty()) {
      return "-";
    }
    int unit = Math.min(2, (int) Math.log10(ours) / 3);
    return String.format(
        Locale.ROOT,
        "%.0f %s, %.1fx",
        ours / Math.pow(1000, unit),
        List.of("ns", "µs", "ms").get(unit),
        baseline.get() / ours);
  }
}
