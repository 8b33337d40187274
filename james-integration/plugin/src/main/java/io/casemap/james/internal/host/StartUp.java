package io.casemap.james.internal.host;

import com.google.inject.Inject;
import java.time.Duration;
import org.apache.james.IsStartedProbe;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/**
 * James 3.8 and 3.9 start their parts, extensions among them, in no fixed order, and have no hook
 * for the end of that. So this watches the flag that their health check shows.
 */
public record StartUp(IsStartedProbe james) {
  private static final Logger LOGGER = LoggerFactory.getLogger("io.casemap.james");
  private static final Duration POLLING = Duration.ofMillis(20);

  @Inject
  public StartUp {}

  /** Runs the work, which may block, on another thread once all of James has started. */
  @SuppressWarnings("CheckReturnValue") // Nothing cancels it.
  public void whenDone(Runnable work) {
    Flux.interval(POLLING)
        .filter(tick -> james.isStarted())
        .next()
        .publishOn(Schedulers.boundedElastic())
        .subscribe(
            tick -> FatalErrors.run(work),
            failure -> LOGGER.error("casemap: a step of start-up failed", failure));
  }
}
