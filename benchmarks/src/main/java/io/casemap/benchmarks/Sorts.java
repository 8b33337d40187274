package io.casemap.benchmarks;

import io.casemap.Collation;
import java.text.Collator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Sorting 100,000 subjects. The collators ignore case, as we do, and make each key once. */
@State(Scope.Thread)
public class Sorts {
  @Param public Script script;

  private List<String> subjects;
  private Collator jdk;
  private com.ibm.icu.text.Collator icu;

  @Setup
  public void makeSubjects() {
    Random random = new Random(1);
    subjects = Stream.generate(() -> script.subject(random)).limit(100_000).toList();
    jdk = Collator.getInstance(Locale.ROOT);
    jdk.setStrength(Collator.SECONDARY);
    icu = com.ibm.icu.text.Collator.getInstance(Locale.ROOT);
    icu.setStrength(com.ibm.icu.text.Collator.SECONDARY);
  }

  @Benchmark
  public List<String> sortCasemap() {
    List<String> sorted = new ArrayList<>(subjects);
    Collation.UNICODE_CASEMAP.sort(sorted);
    return sorted;
  }

  @Benchmark
  public List<String> sortJdk() {
    return byKeys(jdk::getCollationKey);
  }

  @Benchmark
  public List<String> sortIcu() {
    return byKeys(text -> icu.getRawCollationKey(text, null));
  }

  @Benchmark
  public List<String> sortIgnoringCase() {
    List<String> sorted = new ArrayList<>(subjects);
    sorted.sort(String.CASE_INSENSITIVE_ORDER);
    return sorted;
  }

  private <K extends Comparable<K>> List<String> byKeys(Function<String, K> keyOf) {
    return subjects.stream()
        .map(text -> Map.entry(keyOf.apply(text), text))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }
}
