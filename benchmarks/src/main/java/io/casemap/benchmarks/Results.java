package io.casemap.benchmarks;

import static java.util.Locale.ROOT;
import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;

/** The results of one run of JMH, paired as ours and the fastest baseline. */
final class Results {
  private final Map<String, Cost> costs = new HashMap<>();

  /** Of one operation. The time is that of the fastest iteration, which others disturbed least. */
  record Cost(double nanos, double bytes) {}

  record Pair(Cost ours, Cost baseline) {
    double ratio() {
      return baseline.nanos() / ours.nanos();
    }

    String times() {
      double nanos = ours.nanos();
      String time =
          nanos < 1e3
              ? String.format(ROOT, "%.0f ns", nanos)
              : nanos < 1e6
                  ? String.format(ROOT, "%.0f µs", nanos / 1e3)
                  : String.format(ROOT, "%.0f ms", nanos / 1e6);
      return String.format(ROOT, "**%.1fx** (%s)", ratio(), time);
    }

    String bytes() {
      return String.format(ROOT, "%,.0f / %,.0f", ours.bytes(), baseline.bytes());
    }
  }

  Results(Collection<RunResult> results) {
    for (RunResult result : results) {
      BenchmarkParams params = result.getParams();
      String name = params.getBenchmark().substring(getClass().getPackageName().length() + 1);
      String others =
          params.getParamsKeys().stream()
              .filter(key -> !key.equals("script"))
              .map(key -> " " + params.getParam(key))
              .collect(Collectors.joining());
      costs.put(
          name + others + "/" + Objects.toString(params.getParam("script"), ""),
          new Cost(
              result.getPrimaryResult().getStatistics().getMin(),
              requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore()));
    }
  }

  /** Empty if the run left out either side. The script is a name, or "" for a row without any. */
  Optional<Pair> of(Row row, String script) {
    Optional<Cost> baseline =
        row.baselines().stream()
            .flatMap(ending -> cost(row, ending, script).stream())
            .min(Comparator.comparingDouble(Cost::nanos));
    return cost(row, "Casemap", script).flatMap(ours -> baseline.map(its -> new Pair(ours, its)));
  }

  private Optional<Cost> cost(Row row, String ending, String script) {
    return Optional.ofNullable(
        costs.get(row.work().replaceFirst(" |$", ending + "$0") + "/" + script));
  }
}
