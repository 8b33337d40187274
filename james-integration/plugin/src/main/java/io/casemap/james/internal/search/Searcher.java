package io.casemap.james.internal.search;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import io.casemap.internal.BoundedCache;
import io.casemap.james.internal.host.FatalErrors;
import io.casemap.james.internal.host.FlagLists;
import io.casemap.james.internal.index.ServerIndex;
import io.casemap.james.internal.settings.Settings;
import io.casemap.james.internal.storage.MailAccess;
import io.casemap.james.internal.storage.MailboxView;
import io.casemap.james.internal.storage.Requester;
import io.casemap.james.internal.storage.StoredMessages;
import io.casemap.mail.internal.query.Candidates;
import io.casemap.mail.internal.query.Evaluator;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.metrics.api.GaugeRegistry;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Runs searches off James's event loops, and owns the cache that they share. It knows no protocol.
 */
@Singleton
public final class Searcher {
  /**
   * What a command does with the mailboxes of its user. It may block. One that has to make room for
   * others is started again, so it must leave no trace until it has done all its reading.
   */
  public interface Work<T> {
    T run(Search search) throws IOException, MailboxException;
  }

  /** A search that has run for two seconds is a long one. */
  private static final int TICKS_WHILE_SHORT = (int) (2000 / Requester.POLL_MILLIS);

  private final Settings settings;
  private final MailAccess access;
  private final BoundedCache<Column.Id, Column<?>> cache;
  private final SharedPasses passes = new SharedPasses();
  private final ServerIndex index;
  private final FlagLists flagLists;
  private final SearchThreads threads = SearchThreads.forThisMachine(TICKS_WHILE_SHORT);

  @Inject
  Searcher(MailAccess access, GaugeRegistry gauges, ServerIndex index, FlagLists flagLists) {
    this.access = access;
    this.flagLists = flagLists;
    this.index = index;
    this.settings = access.plugin().settings();
    this.cache = Column.cache(settings.cacheBytes() - settings.documentCacheBytes());
    gauges.register("casemap.cache.bytes", cache::weight);
    gauges.register("casemap.searches.running", threads::running);
    gauges.register("casemap.searches.waiting", threads::waiting);
  }

  /**
   * Fails with a CancellationException once {@code clientHasGone}, and with a TimeLimitException if
   * one message takes too long.
   */
  public <T> Mono<T> run(MailboxSession session, BooleanSupplier clientHasGone, Work<T> work) {
    return Mono.create(
        sink -> {
          SearchThreads.Search search =
              threads.submit(
                  session.getUser().asString(),
                  running -> {
                    try {
                      sink.success(work.run(new Search(session, running)));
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
                    if (clientHasGone.getAsBoolean()) {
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

  /** One attempt at a user's search. The caller has checked that the user may read each mailbox. */
  public final class Search {
    private final MailboxSession session;
    private final SearchClient client;

    private Search(MailboxSession session, SearchThreads.Search running) {
      this.session = session;
      client =
          new SearchClient(
              running,
              settings.messageTime(),
              access.metrics().generate("casemap.messages.unreadable"));
    }

    /** Searches all the messages that the mailbox has now. */
    public Matches in(MessageManager mailbox, Evaluator query)
        throws IOException, MailboxException {
      client.stopIfGone();
      return in(mailbox, MailboxView.of(mailbox, session), query);
    }

    public Matches in(MessageManager mailbox, MailboxView view, Evaluator query)
        throws IOException, MailboxException {
      StoredMessages messages = messages(mailbox, view);
      AttributeLoader attributes =
          new AttributeLoader(messages, IndexLookup.of(index, messages), cache, passes);
      BitSet matches =
          query.matches(new MailboxCandidates(attributes, flagLists, settings.scansBodies()));
      return new Matches(attributes, query.collation(), matches);
    }

    /** Reads one message under the limits of a search, unless it is gone or unreadable. */
    public void read(MessageManager mailbox, long uid, Candidates.Reader reader)
        throws IOException {
      MailboxView view = new MailboxView(new long[] {uid});
      messages(mailbox, view).readWhole(view.present(), reader);
    }

    /** What the answers so far lack, in words for the client. */
    public List<String> warnings() {
      return client.warnings();
    }

    private StoredMessages messages(MessageManager mailbox, MailboxView view) {
      return new StoredMessages(mailbox, session, view, access, "casemap.", client);
    }
  }
}
