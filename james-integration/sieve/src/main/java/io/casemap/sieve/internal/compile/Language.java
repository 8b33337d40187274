package io.casemap.sieve.internal.compile;

import io.casemap.sieve.internal.SieveOptions;
import io.casemap.sieve.internal.match.Comparator;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Condition;
import java.util.List;
import java.util.Optional;

/** The commands, tests and comparators that scripts can use. Names are in lower case. */
public interface Language {
  String COMPARATOR_PREFIX = "comparator-";

  SieveOptions options();

  Optional<Definition<Command>> command(String name);

  Optional<Definition<Condition>> test(String name);

  Optional<Comparator> comparator(String name);

  /** Whether a script can name this comparator without requiring it. */
  boolean isImplicit(String comparator);

  /** What a server advertises, in order. */
  List<String> capabilities();

  /** Like jSieve, this also takes the name of any command or test that needs no capability. */
  default boolean supports(String capability) {
    if (capability.startsWith(COMPARATOR_PREFIX)) {
      return comparator(capability.substring(COMPARATOR_PREFIX.length())).isPresent();
    }
    return capabilities().contains(capability)
        || command(capability).filter(Definition::isBasic).isPresent()
        || test(capability).filter(Definition::isBasic).isPresent();
  }
}
