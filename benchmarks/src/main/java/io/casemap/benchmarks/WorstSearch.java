package io.casemap.benchmarks;

import io.casemap.Collation;
import io.casemap.Needle;
import java.util.Locale;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** "aaa…ab" in 64 KiB of "a". A linear search takes the same time for every length of needle. */
@State(Scope.Thread)
public class WorstSearch {
  @Param({"32", "1024"})
  public int needleLength;

  private final String body = "a".repeat(1 << 16);
  private Needle needle;
  private String upperNeedle;

  @Setup
  public void makeNeedle() {
    upperNeedle = "A".repeat(needleLength - 1) + "B";
    needle = Collation.UNICODE_CASEMAP.needle(upperNeedle);
  }

  @Benchmark
  public boolean inStringCasemap() {
    return needle.foundIn(body);
  }

  @Benchmark
  public boolean inStringJdk() {
    return body.toUpperCase(Locale.ROOT).contains(upperNeedle);
  }
}
