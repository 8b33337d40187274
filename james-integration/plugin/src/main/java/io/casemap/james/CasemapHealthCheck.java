package io.casemap.james;

import com.google.inject.Inject;
import io.casemap.index.internal.upkeep.IndexStatus;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.james.internal.index.ServerIndex;
import io.casemap.james.internal.storage.MailAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.james.core.healthcheck.ComponentName;
import org.apache.james.core.healthcheck.HealthCheck;
import org.apache.james.core.healthcheck.Result;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * The check "casemap" in WebAdmin's {@code /healthcheck}. It is degraded while the index is down or
 * takes no writes, after a sweep has found a wrong answer, while documents cannot be read, and
 * while a search is stuck. It is never unhealthy, since other searches still answer then. It is
 * named in healthcheck.properties:
 *
 * <pre>{@code
 * additional.healthchecks=io.casemap.james.CasemapHealthCheck
 * }</pre>
 */
public final class CasemapHealthCheck implements HealthCheck {
  private static final ComponentName NAME = new ComponentName("casemap");

  private final ServerIndex index;
  private final MailAccess access;

  @Inject
  CasemapHealthCheck(ServerIndex index, MailAccess access) {
    this.index = index;
    this.access = access;
  }

  @Override
  public ComponentName componentName() {
    return NAME;
  }

  @Override
  public Publisher<Result> check() {
    return Mono.fromSupplier(this::judge).subscribeOn(Schedulers.boundedElastic());
  }

  private Result judge() {
    List<String> problems = new ArrayList<>();
    index
        .indexer()
        .map(Indexer::status)
        .flatMap(CasemapHealthCheck::problemOf)
        .ifPresent(problems::add);
    access
        .documents()
        .problem()
        .ifPresent(why -> problems.add("Searches leave out documents: " + why));
    List<String> stuck = access.admission().stuckUsers();
    if (!stuck.isEmpty()) {
      problems.add("Searches are stuck, waiting for the storage, for: " + String.join(", ", stuck));
    }
    return problems.isEmpty()
        ? Result.healthy(NAME)
        : Result.degraded(NAME, String.join(" ", problems));
  }

  private static Optional<String> problemOf(IndexStatus status) {
    if (status.available() && status.writable()) {
      return Optional.ofNullable(status.lastSweep())
          .map(IndexStatus.Sweep::check)
          .filter(check -> check.differences() > 0)
          .map(check -> "The last sweep " + check + ". Those mailboxes are indexed anew.");
    }
    String effect =
        status.available()
            ? "The index takes no writes, so searches read new mail. "
            : "The index is unavailable, so searches read the mail. ";
    return Optional.of(
        effect + Objects.requireNonNullElse(status.lastError(), "It is being opened."));
  }
}
