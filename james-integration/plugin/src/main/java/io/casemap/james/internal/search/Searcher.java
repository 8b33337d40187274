package io.casemap.james.internal.search;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import io.casemap.Collation;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.FatalErrors;
import io.casemap.james.internal.host.FlagLists;
import io.casemap.james.internal.index.ServerIndex;
import io.casemap.james.internal.settings.Settings;
import io.casemap.james.internal.storage.MailboxView;
import io.casemap.james.internal.storage.ReadingBudget;
import io.casemap.james.internal.storage.Requester;
import io.casemap.james.internal.storage.StoredMessages;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.apache.james.imap.api.ImapSessionState;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.metrics.api.GaugeRegistry;
import org.apache.james.metrics.api.MetricFactory;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Runs searches off James's event loops, and owns the cache that they share. */
@Singleton
public final class Searcher {
  /** Turns the matches into a command's result. It may block. */
  public interface Finisher<T> {
    T finish(Matches matches) throws IOException, MailboxException;
  }

  /** A search that has run for two seconds is a long one. */
  private static final int TICKS_WHILE_SHORT = (int) (2000 / Requester.POLL_MILLIS);

  private final Settings settings;
  private final MetricFactory metrics;
  private final ColumnCache cache;
  private final SharedPasses passes = new SharedPasses();
  private final ReadingBudget budget;
  private final ServerIndex index;
  private final FlagLists flagLists;
  private final SearchThreads threads = SearchThreads.forThisMachine(TICKS_WHILE_SHORT);

  @Inject
  Searcher(
      Plugin plugin,
      MetricFactory metrics,
      GaugeRegistry gauges,
      ReadingBudget budget,
      ServerIndex index,
      FlagLists flagLists) {
    this.flagLists = flagLists;
    this.budget = budget;
    this.index = index;
    this.settings = plugin.settings();
    this.metrics = metrics;
    this.cache = new ColumnCache(settings.cacheBytes());
    gauges.register("casemap.cache.bytes", cache::bytes);
    gauges.register("casemap.searches.running", threads::running);
    gauges.register("casemap.searches.waiting", threads::waiting);
  }

  /**
   * Fails with a CancellationException if the client goes away, and with a TimeLimitException if
   * one message takes too long. A search that has to make room for others starts again, so the
   * finisher must leave no trace until it has done all its reading.
   */
  public <T> Mono<T> search(
      ImapSession session,
      MessageManager mailbox,
      SearchQuery query,
      Collation collation,
      Finisher<T> finisher) {
    return Mono.create(
        sink -> {
          SearchThreads.Search search =
              threads.submit(
                  session.getUserName().asString(),
                  running -> {
                    try {
                      sink.success(
                          finisher.finish(matches(session, mailbox, query, collation, running)));
                    } catch (IOException | MailboxException | RuntimeException | Error e) {
                      if (running.mustStop()) {
                        return false;
                      }
                      sink.error(FatalErrors.asException(e));
                    }
                    return true;
                  });
          Disposable clock =
              everyTick(
                  () -> {
                    // James does not always cancel the command of a client that has gone.
                    if (session.getState() == ImapSessionState.LOGOUT) {
                      sink.error(new CancellationException());
                    } else {
                      search.tick();
                    }
                  });
          sink.onDispose(
              () -> {
                clock.dispose();
                search.cancel();
              });
        });
  }

  private static Disposable everyTick(Runnable task) {
    return Schedulers.parallel()
        .schedulePeriodically(
            task, Requester.POLL_MILLIS, Requester.POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  private Matches matches(
      ImapSession session,
      MessageManager mailbox,
      SearchQuery query,
      Collation collation,
      SearchThreads.Search running)
      throws IOException, MailboxException {
    SearchClient client =
        new SearchClient(
            running,
            settings.messageTime(),
            mailbox.getId().serialize(),
            metrics.generate("casemap.messages.unreadable"));
    StoredMessages messages =
        new StoredMessages(
            mailbox,
            session.getMailboxSession(),
            MailboxView.of(session),
            settings.mailRules(),
            metrics,
            "casemap.",
            budget,
            client);
    AttributeLoader attributes =
        new AttributeLoader(messages, IndexLookup.of(index, messages), cache, passes);
    return new Matches(
        attributes,
        collation,
        new SearchRun(attributes, flagLists, query, collation, settings.scansBodies()).matches(),
        client);
  }
}
