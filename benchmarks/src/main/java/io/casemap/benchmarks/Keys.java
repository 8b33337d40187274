package io.casemap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Key;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Making keys. The subjects take turns, so that the branch predictor cannot learn one by heart. */
@State(Scope.Thread)
public class Keys {
  private static final int SUBJECTS = 512;

  @Param public Script script;

  private byte[][] octets;
  private int turn;

  @Setup
  public void makeTexts() {
    Random random = new Random(1);
    octets =
        Stream.generate(() -> script.subject(random).getBytes(UTF_8))
            .limit(SUBJECTS)
            .toArray(byte[][]::new);
  }

  private int next() {
    return turn++ & (SUBJECTS - 1);
  }

  @Benchmark
  public Key fromUtf8Casemap() {
    return Collation.UNICODE_CASEMAP.key(octets[next()], UTF_8);
  }

  @Benchmark
  public byte[] fromUtf8Jdk() {
    return Pipelines.jdk(new String(octets[next()], UTF_8));
  }

  @Benchmark
  public byte[] fromUtf8Icu() {
    return Pipelines.icu(new String(octets[next()], UTF_8));
  }
}
