package io.casemap.sieve.internal;

import org.apache.jsieve.SieveContext;
import org.apache.jsieve.commands.Discard;

/** Goes with every action, as RFC 5228 section 4.4 says. jSieve's fails beside a reject. */
final class CompatibleDiscard extends Discard {
  @Override
  protected void validateState(SieveContext context) {}

  @Override
  protected void updateState(SieveContext context) {
    context.getCommandStateManager().setInProlog(false);
  }
}
