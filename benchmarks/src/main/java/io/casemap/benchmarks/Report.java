package io.casemap.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs the benchmarks and prints the rows of docs/performance.md. A whole run, without arguments,
 * also writes them into that page and draws its chart.
 */
public final class Report {
  private static final Path PAGE = Path.of("docs/performance.md");
  private static final Path CHART = Path.of("docs/performance.svg");
  private static final Path CPU_INFO = Path.of("/proc/cpuinfo");
  private static final String MEASURED = "Measured on ";

  private Report() {}

  /** Takes JMH's own arguments, such as a pattern or "-p script=RUSSIAN". */
  public static void main(String[] args)
      throws RunnerException, CommandLineOptionException, IOException {
    CommandLineOptions given = new CommandLineOptions(args);
    Options options =
        new OptionsBuilder()
            .parent(given)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(given.getForkCount().orElse(1))
            .warmupIterations(given.getWarmupIterations().orElse(3))
            .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(250)))
            .measurementIterations(given.getMeasurementIterations().orElse(4))
            .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(150)))
            .shouldFailOnError(true)
            .addProfiler(GCProfiler.class)
            .build();
    Results results = new Results(new Runner(options).run());
    List<String> rows = rows(results);
    System.out.println();
    rows.stream().filter(row -> !row.matches("\\|[^|]*(\\| - )+\\|")).forEach(System.out::println);
    if (args.length == 0) {
      List<String> page = new ArrayList<>(Files.readAllLines(PAGE));
      rows.forEach(row -> replace(page, row.substring(0, row.indexOf(" | ") + 3), row));
      replace(page, MEASURED, machine());
      Files.write(PAGE, page);
      Files.writeString(CHART, Chart.of(results));
    }
  }

  private static List<String> rows(Results results) {
    List<String> scripts = Stream.of(Script.values()).map(Script::name).toList();
    List<String> rows = new ArrayList<>();
    for (Row row : Row.ALL) {
      rows.add(
          line(row.label(), scripts, script -> results.of(row, script).map(Results.Pair::times)));
      if (row.label().matches("key of a subject in UTF-8|search in (UTF-8|a String)")) {
        rows.add(
            line(
                "bytes: " + row.label(),
                scripts,
                script -> results.of(row, script).map(Results.Pair::bytes)));
      }
    }
    for (Row row : Row.WORST_CASES) {
      rows.add(
          line(row.label(), List.of(""), none -> results.of(row, none).map(Results.Pair::times)));
    }
    return rows;
  }

  private static String line(
      String label, List<String> columns, Function<String, Optional<String>> cell) {
    return columns.stream()
        .map(column -> cell.apply(column).orElse("-"))
        .collect(Collectors.joining(" | ", "| " + label + " | ", " |"));
  }

  private static void replace(List<String> page, String start, String line) {
    if (page.stream().filter(old -> old.startsWith(start)).count() != 1) {
      throw new IllegalStateException(PAGE + " needs exactly one line that starts: " + start);
    }
    page.replaceAll(old -> old.startsWith(start) ? line : old);
  }

  private static String machine() throws IOException {
    String processor =
        (Files.exists(CPU_INFO) ? Files.readAllLines(CPU_INFO) : List.<String>of())
            .stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
    return String.format(
        Locale.ROOT,
        "%s%d cores (%s) with Java %d. The load average at the end was %.1f.",
        MEASURED,
        Runtime.getRuntime().availableProcessors(),
        processor,
        Runtime.version().feature(),
        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
  }
}
