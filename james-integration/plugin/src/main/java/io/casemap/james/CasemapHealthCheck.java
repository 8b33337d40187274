package io.casemap.james;

import com.google.inject.Inject;
import io.casemap.index.internal.upkeep.IndexStatus;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.james.internal.index.ServerIndex;
import java.util.Objects;
import org.apache.james.core.healthcheck.ComponentName;
import org.apache.james.core.healthcheck.HealthCheck;
import org.apache.james.core.healthcheck.Result;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/**
 * The check "casemap" in WebAdmin's {@code /healthcheck}. It is degraded while the index is down or
 * takes no writes. It is never unhealthy, since searches still give the right answers then. It is
 * named in healthcheck.properties:
 *
 * <pre>{@code
 * additional.healthchecks=io.casemap.james.CasemapHealthCheck
 * }</pre>
 */
public final class CasemapHealthCheck implements HealthCheck {
  private static final ComponentName NAME = new ComponentName("casemap");

  private final ServerIndex index;

  @Inject
  CasemapHealthCheck(ServerIndex index) {
    this.index = index;
  }

  @Override
  public ComponentName componentName() {
    return NAME;
  }

  @Override
  public Publisher<Result> check() {
    return Mono.fromSupplier(
        () ->
            index
                .indexer()
                .map(Indexer::status)
                .map(CasemapHealthCheck::judge)
                .orElse(Result.healthy(NAME)));
  }

  private static Result judge(IndexStatus status) {
    if (status.available() && status.writable()) {
      return Result.healthy(NAME);
    }
    String effect =
        status.available()
            ? "The index takes no writes, so searches read new mail. "
            : "The index is unavailable, so searches read the mail. ";
    return Result.degraded(
        NAME, effect + Objects.requireNonNullElse(status.lastError(), "It is being opened."));
  }
}
