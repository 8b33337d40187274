package io.casemap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Needle;
import java.util.Locale;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Searching a body for ten characters of its script that it lacks, against toUpperCase(). */
@State(Scope.Thread)
public class Searches {
  @Param public Script script;

  private String body;
  private byte[] octets;
  private byte[] startingWithNeedle;
  private Needle needle;
  private String upperNeedle;

  @Setup
  public void makeTexts() {
    Random random = new Random(1);
    body = script.body(random);
    octets = body.getBytes(UTF_8);
    String absent = script.absent(random);
    startingWithNeedle = (absent + body).getBytes(UTF_8);
    needle = Collation.UNICODE_CASEMAP.needle(absent);
    upperNeedle = absent.toUpperCase(Locale.ROOT);
    if (needle.foundIn(body)) {
      throw new IllegalStateException("the search would end early");
    }
  }

  @Benchmark
  public boolean inUtf8Casemap() {
    return needle.foundIn(octets, UTF_8);
  }

  @Benchmark
  public boolean inUtf8Jdk() {
    return new String(octets, UTF_8).toUpperCase(Locale.ROOT).contains(upperNeedle);
  }

  @Benchmark
  public boolean atStartCasemap() {
    return needle.foundIn(startingWithNeedle, UTF_8);
  }

  @Benchmark
  public boolean atStartJdk() {
    return new String(startingWithNeedle, UTF_8).toUpperCase(Locale.ROOT).contains(upperNeedle);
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
