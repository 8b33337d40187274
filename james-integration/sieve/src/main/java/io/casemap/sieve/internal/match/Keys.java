package io.casemap.sieve.internal.match;

import io.casemap.Key;
import io.casemap.Needles;
import io.casemap.internal.Utf8;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.cost.NeedleWeight;
import io.casemap.sieve.internal.regex.Alphabet;
import io.casemap.sieve.internal.regex.MatchClock;
import io.casemap.sieve.internal.regex.Regex;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A test's keys, prepared for its comparator and its match type. Thread-safe. */
public final class Keys {
  /** A key that matches a value, and for a pattern its match variables. */
  public record Match(String key, Supplier<IntFunction<String>> groups) {
    Match(String key) {
      this(key, () -> number -> "");
    }
  }

  private interface Finder {
    @Nullable Match find(Value value, MatchClock clock);
  }

  private static final int OWN_OCTETS = 400;

  /** Larger keys are too heavy for each run to prepare again for unconverted text. */
  private static final int MOST_BUILT_AGAIN = 1 << 20;

  private final Comparator comparator;
  private final MatchType type;
  private final Relation relation;
  private final List<String> keys;
  private final Finder finder;
  private final Footprint footprint;
  private final boolean weighsUnconvertedToo;

  /** Made on first use, and kept if the reserve allows. Threads may race to do so. */
  private volatile @Nullable Keys forUnconverted;

  /**
   * Prepares the keys.
   *
   * @param relation for :value and :count
   */
  public Keys(
      Comparator comparator,
      MatchType type,
      Relation relation,
      List<String> keys,
      Footprint footprint) {
    this.comparator = comparator;
    this.type = type;
    this.relation = relation;
    this.keys = List.copyOf(keys);
    this.footprint = footprint;
    long before = footprint.octets();
    weigh();
    Comparator.Foreign foreign = comparator.foreign();
    this.finder =
        foreign != null
            ? keyByKey(
                key ->
                    (value, clock) ->
                        foreign.test(type, value.toString(), key) ? new Match(key) : null)
            : switch (type) {
              case IS -> equal();
              case CONTAINS -> contained();
              case MATCHES -> keyByKey(this::wildcards);
              case REGEX -> keyByKey(this::regularExpression);
              case VALUE, COUNT -> keyByKey(this::ordered);
            };
    long own = footprint.octets() - before;
    weighsUnconvertedToo = own > MOST_BUILT_AGAIN && comparator.seesSearchedTexts();
    if (weighsUnconvertedToo) {
      footprint.add(own);
    } else if (comparator.seesSearchedTexts()) {
      footprint.reserve(own);
    }
  }

  /** A key can be eleven times as long once it is prepared. A regex weighs itself. */
  private void weigh() {
    footprint.add(OWN_OCTETS);
    NeedleWeight needles = new NeedleWeight();
    for (String key : keys) {
      byte[] prepared = comparator.keyOf(key).octets();
      byte[] written = Utf8.encode(key);
      byte[] longer = prepared.length < written.length ? written : prepared;
      footprint.add(
          switch (type) {
            case CONTAINS -> needles.add(longer);
            case MATCHES -> Wildcards.octetsFor(key, longer.length);
            default -> 100 + longer.length;
          });
    }
  }

  public List<String> written() {
    return keys;
  }

  /** A key that matches the value, or null. Of several patterns it is the first. */
  public @Nullable Match find(Value value, MatchClock clock) {
    return suitedTo(value, clock).finder.find(value, clock);
  }

  private Keys suitedTo(Value value, MatchClock clock) {
    if (!comparator.seesSearchedTexts() || value.text().converted()) {
      return this;
    }
    Keys octets = forUnconverted;
    if (octets == null) {
      clock.deadline().check();
      Footprint own = Footprint.unlimited();
      octets = new Keys(Comparator.UNCONVERTED, type, relation, keys, own);
      if (weighsUnconvertedToo || footprint.claim(own.octets())) {
        forUnconverted = octets;
      }
    }
    return octets;
  }

  private Finder equal() {
    Map<Key, String> prepared = new HashMap<>();
    keys.forEach(key -> prepared.putIfAbsent(comparator.keyOf(key), key));
    return (value, clock) -> {
      String key = prepared.get(value.key(comparator));
      return key == null ? null : new Match(key);
    };
  }

  private Finder contained() {
    Alphabet alphabet = comparator.alphabet();
    Needles needles = alphabet.collation().needles(keys.stream().map(alphabet.first()).toList());
    return (value, clock) -> {
      int found = needles.foundIn(value.key(comparator)).nextSetBit(0);
      return found < 0 ? null : new Match(keys.get(found));
    };
  }

  private Finder keyByKey(Function<String, Finder> preparation) {
    List<Finder> finders = keys.stream().map(preparation).toList();
    return (value, clock) -> {
      for (Finder each : finders) {
        Match match = each.find(value, clock);
        if (match != null) {
          return match;
        }
      }
      return null;
    };
  }

  private Finder wildcards(String key) {
    Wildcards pattern = new Wildcards(key, comparator.alphabet());
    boolean byOctet = comparator.equals(Comparator.UNCONVERTED);
    return (value, clock) ->
        pattern.matches(value.key(comparator).octets(), byOctet, clock.deadline())
            ? new Match(key, () -> pattern.groups(value.toString()))
            : null;
  }

  private Finder regularExpression(String key) {
    Regex regex = Regex.posix(key, comparator.alphabet(), footprint);
    return (value, clock) ->
        regex
            .find(value.toString(), clock)
            .map(groups -> new Match(key, () -> groups))
            .orElse(null);
  }

  private Finder ordered(String key) {
    Key prepared = comparator.keyOf(key);
    return (value, clock) ->
        relation.holds(value.key(comparator).compareTo(prepared)) ? new Match(key) : null;
  }
}
