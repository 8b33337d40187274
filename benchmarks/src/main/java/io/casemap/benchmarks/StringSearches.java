package io.casemap.benchmarks;

import io.casemap.Collation;
import io.casemap.Needle;
import java.util.Locale;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Searching a body for what it lacks, against toUpperCase(). */
@State(Scope.Thread)
public class StringSearches {
  @Param public Script script;

  private String body;
  private Needle needle;
  private String upperNeedle;

  /** A run of one letter, searched for a shorter run that ends in another. */
  private String run;

  private Needle nearMiss;
  private String upperNearMiss;

  @Setup
  public void makeTexts() {
    Random random = new Random(1);
    body = script.body(random);
    String absent = script.absent(random);
    needle = Collation.UNICODE_CASEMAP.needle(absent);
    upperNeedle = absent.toUpperCase(Locale.ROOT);
    String letter = script.sample(1, random);
    run = letter.repeat(body.length());
    upperNearMiss = (letter.repeat(31) + "q").toUpperCase(Locale.ROOT);
    nearMiss = Collation.UNICODE_CASEMAP.needle(upperNearMiss);
    if (inStringCasemap() || worstCaseCasemap()) {
      throw new IllegalStateException("the search would end early");
    }
  }

  @Benchmark
  public boolean inStringCasemap() {
    return needle.foundIn(body);
  }

  @Benchmark
  public boolean inStringJdk() {
    return body.toUpperCase(Locale.ROOT).contains(upperNeedle);
  }

  @Benchmark
  public boolean worstCaseCasemap() {
    return nearMiss.foundIn(run);
  }

  @Benchmark
  public boolean worstCaseJdk() {
    return run.toUpperCase(Locale.ROOT).contains(upperNearMiss);
  }
}
