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
import io.casemap.james.internal.storage.StoredMessages;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.james.imap.api.ImapSessionState;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.metrics.api.GaugeRegistry;
import org.apache.james.metrics.api.MetricFactory;
import reactor.core.publisher.Mono;

/** Runs searches off James's event loops, and owns the cache that they share. */
@Singleton
public final class Searcher {
  /** Turns the matches into a command's result. It may block. */
  public interface Finisher<T> {
    T finish(Matches matches) throws IOException, MailboxException;
  }

  private final Settings settings;
  private final MetricFactory metrics;
  private final ColumnCache cache;
  private final SharedPasses passes = new SharedPasses();
  private final ReadingBudget budget;
  private final ServerIndex index;
  private final FlagLists flagLists;

  // Our own threads, because waiting for the storage on James's bounded pool can deadlock it. James
  // limits how many commands run at once. They are never interrupted: some drivers close on that.
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "casemap-search");
            thread.setDaemon(true);
            return thread;
          });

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
  }

  /** Fails with a CancellationException if the client goes away. */
  public <T> Mono<T> search(
      ImapSession session,
      MessageManager mailbox,
      SearchQuery query,
      Collation collation,
      Finisher<T> finisher) {
    return Mono.create(
        sink -> {
          AtomicBoolean cancelled = new AtomicBoolean();
          sink.onCancel(() -> cancelled.set(true));
          BooleanSupplier abandoned =
              () -> cancelled.get() || session.getState() == ImapSessionState.LOGOUT;
          threads.execute(
              () -> {
                try {
                  sink.success(
                      finisher.finish(matches(session, mailbox, query, collation, abandoned)));
                } catch (IOException | MailboxException | RuntimeException | Error e) {
                  if (!cancelled.get()) {
                    sink.error(FatalErrors.asException(e));
                  }
                }
              });
        });
  }

  private Matches matches(
      ImapSession session,
      MessageManager mailbox,
      SearchQuery query,
      Collation collation,
      BooleanSupplier abandoned)
      throws IOException, MailboxException {
    StoredMessages messages =
        new StoredMessages(
            mailbox,
            session.getMailboxSession(),
            MailboxView.of(session),
            settings.mailRules(),
            metrics,
            "casemap.",
            budget,
            abandoned);
    AttributeLoader attributes =
        new AttributeLoader(messages, IndexLookup.of(index, messages), cache, passes);
    return new Matches(
        attributes,
        collation,
        new SearchRun(attributes, flagLists, query, collation, settings.scansBodies()).matches());
  }
}
