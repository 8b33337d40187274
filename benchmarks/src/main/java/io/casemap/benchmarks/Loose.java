package io.casemap.benchmarks;

import com.ibm.icu.text.Collator;
import com.ibm.icu.text.RawCollationKey;
import com.ibm.icu.text.RuleBasedCollator;
import io.casemap.Collation;
import io.casemap.Key;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The loose collation's keys of subjects, against ICU4J at primary strength. */
@State(Scope.Thread)
public class Loose {
  private static final int SUBJECTS = 512;

  @Param public Script script;

  private String[] subjects;

  private RuleBasedCollator collator;

  private int turn;

  @Setup
  public void makeTexts() {
    Random random = new Random(1);

    subjects = Stream.generate(() -> script.subject(random)).limit(SUBJECTS).toArray(String[]::new);
    collator = (RuleBasedCollator) Collator.getInstance(Locale.ROOT);
    collator.setStrength(Collator.PRIMARY);
  }

  @Benchmark
  public Key keyCasemap() {
    return Collation.LOOSE.key(subjects[turn++ & (SUBJECTS - 1)]);
  }

  @Benchmark
  public RawCollationKey keyIcu() {
    return collator.getRawCollationKey(subjects[turn++ & (SUBJECTS - 1)], null);
  }
}
