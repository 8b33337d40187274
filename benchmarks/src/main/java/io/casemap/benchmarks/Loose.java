package io.casemap.benchmarks;

import com.ibm.icu.text.Collator;
import com.ibm.icu.text.RawCollationKey;
import com.ibm.icu.text.RuleBasedCollator;
import com.ibm.icu.text.StringSearch;
import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.Needle;
import java.text.StringCharacterIterator;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The loose collation's keys of subjects and search of a body, against ICU4J at primary strength.
 */
@State(Scope.Thread)
public class Loose {
  private static final int SUBJECTS = 512;

  @Param public Script script;

  private String[] subjects;
  private String body;
  private RuleBasedCollator collator;
  private Needle needle;
  private StringSearch search;
  private int turn;

  @Setup
  public void makeTexts() {
    Random random = new Random(1);
    body = script.body(random);
    String absent = script.absent(random);
    subjects = Stream.generate(() -> script.subject(random)).limit(SUBJECTS).toArray(String[]::new);
    collator = (RuleBasedCollator) Collator.getInstance(Locale.ROOT);
    collator.setStrength(Collator.PRIMARY);
    needle = Collation.LOOSE.needle(absent);
    search = new StringSearch(absent, new StringCharacterIterator(body), collator);
    if (searchCasemap() || searchIcu()) {
      throw new IllegalStateException("the search would end early");
    }
  }

  @Benchmark
  public Key keyCasemap() {
    return Collation.LOOSE.key(subjects[turn++ & (SUBJECTS - 1)]);
  }

  @Benchmark
  public RawCollationKey keyIcu() {
    return collator.getRawCollationKey(subjects[turn++ & (SUBJECTS - 1)], null);
  }

  @Benchmark
  public boolean searchCasemap() {
    return needle.foundIn(body);
  }

  @Benchmark
  public boolean searchIcu() {
    return search.first() != StringSearch.DONE;
  }
}
