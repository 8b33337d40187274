package io.casemap.benchmarks;

import io.casemap.Collation;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Comparing a subject with its upper case, against String.CASE_INSENSITIVE_ORDER. */
@State(Scope.Thread)
public class Comparisons {
  private static final int PAIRS = 512;

  @Param public Script script;

  private String[] left;
  private String[] right;
  private int turn;

  @Setup
  public void makePairs() {
    Random random = new Random(1);
    left = Stream.generate(() -> script.subject(random)).limit(PAIRS).toArray(String[]::new);
    right =
        Stream.of(left)
            .map(text -> new String(text.toUpperCase(Locale.ROOT).toCharArray()))
            .toArray(String[]::new);
  }

  private int next() {
    return turn++ & (PAIRS - 1);
  }

  @Benchmark
  public int compareCasemap() {
    int i = next();
    return Collation.UNICODE_CASEMAP.compare(left[i], right[i]);
  }

  @Benchmark
  public int compareJdk() {
    int i = next();
    return String.CASE_INSENSITIVE_ORDER.compare(left[i], right[i]);
  }
}
