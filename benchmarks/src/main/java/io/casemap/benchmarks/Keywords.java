package io.casemap.benchmarks;

import static io.casemap.Collation.UNICODE_CASEMAP;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import io.casemap.Needles;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Looking for 3,000 keywords in a body of 2,048 characters, against an Aho-Corasick library that is
 * given our keys. Each side prepares the body once.
 */
@State(Scope.Thread)
public class Keywords {
  private static final int KEYWORDS = 3000;
  private static final int BODIES = 64;

  @Param public Script script;

  private final List<String> bodies = new ArrayList<>();
  private final AhoCorasickDoubleArrayTrie<Integer> trie = new AhoCorasickDoubleArrayTrie<>();
  private Needles needles;

  private int turn;

  @Setup
  public void compile() {
    Random random = new Random(1);
    List<String> keywords = new ArrayList<>();
    Map<String, Integer> keys = new TreeMap<>();
    while (keywords.size() < KEYWORDS) {
      // It starts as a word of the text does, so a search often gets part of the way into it.
      String keyword = script.sample(3, random) + script.absent(random).substring(4);
      if (keys.putIfAbsent(keyOf(keyword), keywords.size()) == null) {
        keywords.add(keyword);
      }
    }
    needles = UNICODE_CASEMAP.needles(keywords);

    trie.build(keys);
    while (bodies.size() < BODIES) {
      StringBuilder body = new StringBuilder(script.sample(2048, random));
      for (int start = 100; start < 2000; start += 400) {
        String keyword = keywords.get(random.nextInt(KEYWORDS));
        body.replace(start, start + keyword.length(), keyword);
      }
      bodies.add(body.toString());
    }
    if (!whichCasemap().equals(inTrie(bodies.get(turn)))) {
      throw new IllegalStateException("the sides disagree");
    }
  }

  /** The library takes strings, so it gets one char for each octet. */
  private static String keyOf(String text) {
    return new String(UNICODE_CASEMAP.key(text).octets(), ISO_8859_1);
  }

  private String nextBody() {
    turn = (turn + 1) % BODIES;
    return bodies.get(turn);
  }

  @Benchmark
  public BitSet whichCasemap() {
    return needles.foundIn(nextBody());
  }

  @Benchmark
  public BitSet whichTrie() {
    return inTrie(nextBody());
  }

  private BitSet inTrie(String body) {
    BitSet found = new BitSet();
    AhoCorasickDoubleArrayTrie.IHit<Integer> note = (start, end, keyword) -> found.set(keyword);
    trie.parseText(keyOf(body), note);
    return found;
  }
}
