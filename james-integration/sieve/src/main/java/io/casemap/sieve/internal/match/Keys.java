package io.casemap.sieve.internal.match;

import static java.util.Objects.requireNonNull;

import io.casemap.Key;
import io.casemap.Needles;
import io.casemap.internal.Utf8;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.cost.NeedleWeight;
import io.casemap.sieve.internal.regex.Alphabet;
import io.casemap.sieve.internal.regex.MatchClock;
import io.casemap.sieve.internal.regex.Regex;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A test's keys, prepared for its comparator and its match type. Thread-safe. */
public final class Keys {
  private interface Finder {
    @Nullable String find(Value value, MatchClock clock) throws ScriptException;
  }

  private static final int OWN_OCTETS = 400;

  /** Larger keys are too heavy for each run to prepare again for unconverted text. */
  private static final int MOST_BUILT_AGAIN = 1 << 20;

  private final Comparator comparator;
  private final MatchType type;
  private final Relation relation;
  private final List<String> keys;

  private final Map<String, Regex> regexes = new HashMap<>();
  private final Finder finder;
  private final Footprint footprint;
  private final boolean hasPaidForUnconverted;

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
      Footprint footprint)
      throws ScriptException {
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
            ? asking(foreign)
            : switch (type) {
              case IS -> equal();
              case CONTAINS -> contained();
              case MATCHES -> wildcards();
              case REGEX -> regularExpressions();
              case VALUE, COUNT -> ordered();
            };
    long own = footprint.octets() - before;
    hasPaidForUnconverted = own > MOST_BUILT_AGAIN && comparator.readsAsASearch();
    if (hasPaidForUnconverted) {
      footprint.add(own);
    } else if (comparator.readsAsASearch()) {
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
  public @Nullable String find(Value value, MatchClock clock) throws ScriptException {
    return suitedTo(value, clock).finder.find(value, clock);
  }

  /** The match variables of a pattern that was found. They are only worked out if asked for. */
  public IntFunction<String> groups(Value value, String pattern, MatchClock clock)
      throws ScriptException {
    Keys suited = suitedTo(value, clock);
    Supplier<IntFunction<String>> search =
        type == MatchType.REGEX
            ? () ->
                requireNonNull(suited.regexes.get(pattern))
                    .find(value.toString(), clock)
                    .orElseThrow()
            : () -> new Wildcards(pattern, suited.comparator.alphabet()).groups(value.toString());
    List<IntFunction<String>> found = new ArrayList<>(1);
    return number -> {
      if (found.isEmpty()) {
        found.add(search.get());
      }
      return found.get(0).apply(number);
    };
  }

  private Keys suitedTo(Value value, MatchClock clock) throws ScriptException {
    if (!comparator.readsAsASearch() || value.text().converted()) {
      return this;
    }
    Keys octets = forUnconverted;
    if (octets == null) {
      clock.deadline().check();
      Footprint own = Footprint.unlimited();
      octets = new Keys(Comparator.UNCONVERTED, type, relation, keys, own);
      if (hasPaidForUnconverted || footprint.claim(own.octets())) {
        forUnconverted = octets;
      }
    }
    return octets;
  }

  private Finder asking(Comparator.Foreign foreign) {
    return (value, clock) -> {
      for (String key : keys) {
        if (foreign.test(type, value.toString(), key)) {
          return key;
        }
      }
      return null;
    };
  }

  private Finder equal() {
    Map<Key, String> prepared = new HashMap<>();
    keys.forEach(key -> prepared.putIfAbsent(comparator.keyOf(key), key));
    return (value, clock) -> prepared.get(value.key(comparator));
  }

  private Finder contained() {
    Alphabet alphabet = comparator.alphabet();
    Needles needles = alphabet.collation().needles(keys.stream().map(alphabet.first()).toList());
    return (value, clock) -> {
      int found = needles.foundIn(value.key(comparator)).nextSetBit(0);
      return found < 0 ? null : keys.get(found);
    };
  }

  private Finder wildcards() {
    List<Wildcards> patterns =
        keys.stream().map(key -> new Wildcards(key, comparator.alphabet())).toList();
    boolean byOctet = comparator.equals(Comparator.UNCONVERTED);
    return (value, clock) -> {
      byte[] text = value.key(comparator).octets();
      for (int i = 0; i < patterns.size(); i++) {
        clock.deadline().check();
        if (patterns.get(i).matches(text, byOctet, clock.deadline())) {
          return keys.get(i);
        }
      }
      return null;
    };
  }

  private Finder regularExpressions() throws ScriptException {
    for (String key : keys) {
      regexes.put(key, Regex.posix(key, comparator.alphabet(), footprint));
    }
    return (value, clock) -> {
      for (String key : keys) {
        if (requireNonNull(regexes.get(key)).find(value.toString(), clock).isPresent()) {
          return key;
        }
      }
      return null;
    };
  }

  private Finder ordered() {
    List<Key> prepared = keys.stream().map(comparator::keyOf).toList();
    return (value, clock) -> {
      for (int i = 0; i < prepared.size(); i++) {
        if (relation.holds(value.key(comparator).compareTo(prepared.get(i)))) {
          return keys.get(i);
        }
      }
      return null;
    };
  }
}
