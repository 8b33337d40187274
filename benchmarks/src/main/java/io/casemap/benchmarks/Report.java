package io.casemap.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs the benchmarks, then prints each of casemap's beside the fastest baseline of the same run.
 */
public final class Report {
  private Report() {}

  /** Takes JMH's own arguments, such as a pattern or "-p script=RUSSIAN". */
  public static void main(String[] args) throws RunnerException, CommandLineOptionException {
    CommandLineOptions given = new CommandLineOptions(args);
    Options options =
        new OptionsBuilder()
            .parent(given)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(given.getForkCount().orElse(1))
            .warmupIterations(given.getWarmupIterations().orElse(3))
            .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(400)))
            .measurementIterations(given.getMeasurementIterations().orElse(4))
            .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(300)))
            .addProfiler(GCProfiler.class)
            .build();
    Map<String, List<RunResult>> byWork =
        new Runner(options)
            .run().stream()
                .collect(Collectors.groupingBy(Report::work, TreeMap::new, Collectors.toList()));
    System.out.printf(
        "%n%-46s %11s %9s %11s %9s %7s%n",
        "work", "casemap ns", "bytes", "baseline ns", "bytes", "ratio");
    byWork.forEach(
        (work, results) -> {
          Optional<RunResult> ours = results.stream().filter(Report::isOurs).findFirst();
          Optional<RunResult> baseline =
              results.stream()
                  .filter(result -> !isOurs(result))
                  .min(Comparator.comparingDouble(Report::nanos));
          if (ours.isPresent() && baseline.isPresent()) {
            System.out.printf(
                Locale.ROOT,
                "%-46s %11.1f %9.0f %11.1f %9.0f %6.1fx%n",
                work,
                nanos(ours.get()),
                bytes(ours.get()),
                nanos(baseline.get()),
                bytes(baseline.get()),
                nanos(baseline.get()) / nanos(ours.get()));
          }
        });
  }

  private static String work(RunResult result) {
    String name =
        result
            .getParams()
            .getBenchmark()
            .replaceAll("^io.casemap.benchmarks.|(Casemap|Jdk|Icu)$", "");
    return name
        + result.getParams().getParamsKeys().stream()
            .map(key -> " " + result.getParams().getParam(key))
            .collect(Collectors.joining());
  }

  private static boolean isOurs(RunResult result) {
    return result.getParams().getBenchmark().endsWith("Casemap");
  }

  private static double nanos(RunResult result) {
    return result.getPrimaryResult().getScore();
  }

  private static double bytes(RunResult result) {
    return requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
  }
}
