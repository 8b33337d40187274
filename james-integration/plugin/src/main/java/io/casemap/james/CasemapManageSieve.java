package io.casemap.james;

import com.google.inject.Inject;
import io.casemap.james.internal.sieve.ManageSieveListeners;
import org.apache.james.utils.UserDefinedStartable;

/**
 * Starts the ManageSieve listeners that managesieveserver.xml marks with {@code casemap="true"}. It
 * is named in extensions.properties:
 *
 * <pre>{@code
 * guice.extension.startable=io.casemap.james.CasemapManageSieve
 * }</pre>
 */
public final class CasemapManageSieve implements UserDefinedStartable {
  private final ManageSieveListeners listeners;

  @Inject
  CasemapManageSieve(ManageSieveListeners listeners) {
    this.listeners = listeners;
  }

  @Override
  public void start() {
    listeners.start();
  }
}
