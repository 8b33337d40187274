package io.casemap.james.internal.sieve;

import io.casemap.james.internal.Settings;
import io.casemap.sieve.internal.CollatingFactory;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.SieveConfigurationException;

/** Makes the factory, so that uploads are checked by the one that runs them. */
final class SieveFactories {
  private SieveFactories() {}

  static CollatingFactory of(Settings settings) {
    try {
      return new CollatingFactory(
          new ConfigurationManager(), settings.mailRules(), settings.patternLength());
    } catch (SieveConfigurationException e) {
      throw new IllegalStateException("jSieve cannot read its own configuration", e);
    }
  }
}
