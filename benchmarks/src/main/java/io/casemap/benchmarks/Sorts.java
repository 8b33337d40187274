package io.casemap.benchmarks;

import com.ibm.icu.text.Collator;
import io.casemap.Collation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Sorting 100,000 subjects. ICU's collator ignores case, as we do, and makes each key once. */
@State(Scope.Thread)
public class Sorts {
  @Param public Script script;

  private List<String> subjects;

  private Collator icu;

  @Setup
  public void makeSubjects() {
    Random random = new Random(1);
    subjects = Stream.generate(() -> script.subject(random)).limit(100_000).toList();

    icu = Collator.getInstance(Locale.ROOT);
    icu.setStrength(Collator.SECONDARY);
  }

  @Benchmark
  public List<String> sortCasemap() {
    List<String> sorted = new ArrayList<>(subjects);
    Collation.UNICODE_CASEMAP.sort(sorted);
    return sorted;
  }

  @Benchmark
  public List<String> sortIcu() {
    return subjects.stream()
        .map(text -> Map.entry(icu.getRawCollationKey(text, null), text))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }
}
