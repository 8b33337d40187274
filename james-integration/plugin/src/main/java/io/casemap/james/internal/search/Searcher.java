package io.casemap.james.internal.search;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.inject.Inject;
import com.google.inject.Singleton;
import io.casemap.Collation;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.index.internal.upkeep.MailStore;
import io.casemap.internal.SharedCache;
import io.casemap.james.internal.admission.LimitException;
import io.casemap.james.internal.admission.Need;
import io.casemap.james.internal.admission.Ticket;
import io.casemap.james.internal.host.FatalErrors;
import io.casemap.james.internal.host.FlagLists;
import io.casemap.james.internal.host.MailboxRows;
import io.casemap.james.internal.index.ServerIndex;
import io.casemap.james.internal.storage.Listings;
import io.casemap.james.internal.storage.MailAccess;
import io.casemap.james.internal.storage.MailboxView;
import io.casemap.james.internal.storage.StoredMessages;
import io.casemap.mail.internal.query.Answer;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.Evaluator;
import io.casemap.settings.internal.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.metrics.api.GaugeRegistry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.scheduler.Schedulers;

/**
 * Runs searches off James's event loops, and owns the cache that they share. It knows no protocol.
 */
@Singleton
public final class Searcher {
  /** What a command does with the mailboxes of its user. It may block. */
  public interface Work<T> {
    T run(Search search) throws IOException, MailboxException;
  }

  /**
   * What a search looks for.
   *
   * @param inMarkup false leaves the source of HTML out, whatever search.markup says
   */
  public record Question(Condition query, Collation collation, boolean inMarkup) {}

  private static final Logger LOGGER = LoggerFactory.getLogger(Searcher.class);
  private static final Duration SLOW = Duration.ofSeconds(5);

  /**
   * One for each admitted search. They are our own, because waiting for the storage on James's
   * bounded pool can deadlock it.
   */
  private final Executor threads =
      Executors.newCachedThreadPool(
          new ThreadFactoryBuilder().setNameFormat("casemap-search").setDaemon(true).build());

  private final Settings settings;
  private final MailAccess access;
  private final SharedCache<Column.Id, Column<?>> cache;
  private final ListMultimap<List<Object>, AttributeLoader.Pending<?>> loadsUnderWay =
      Multimaps.synchronizedListMultimap(ArrayListMultimap.create());
  private final Optional<Indexer> indexer;
  private final FlagLists flagLists;
  private final MailboxRows rows;

  @Inject
  Searcher(
      MailAccess access,
      GaugeRegistry gauges,
      ServerIndex index,
      FlagLists flagLists,
      MailboxRows rows) {
    this(access, index.indexer(), flagLists, rows);
    gauges.register("casemap.cache.bytes", cache::weight);
    gauges.register("casemap.searches.running", access.admission()::runningSearches);
    gauges.register("casemap.searches.waiting", access.admission()::waitingSearches);
  }

  public Searcher(
      MailAccess access, Optional<Indexer> indexer, FlagLists flagLists, MailboxRows rows) {
    this.access = access;
    this.flagLists = flagLists;
    this.rows = rows;
    this.indexer = indexer;
    this.settings = access.settings();
    this.cache = Column.cache(settings.cacheBytes() - settings.documentCacheBytes());
  }

  public Settings settings() {
    return settings;
  }

  /**
   * Fails with a CancellationException once {@code clientHasGone}, and with a LimitException at a
   * limit. It does so in time even if the storage never returns.
   */
  public <T> Mono<T> run(
      MailboxSession session, BooleanSupplier clientHasGone, Question question, Work<T> work) {
    return Mono.create(
        sink -> {
          Search search = new Search(session, clientHasGone, question);
          Ticket ticket = search.ticket();
          long tick = Ticket.TICK.toMillis();
          // James does not always cancel the command of a client that has gone.
          Disposable watch =
              Schedulers.parallel()
                  .schedulePeriodically(
                      () -> search.answerIfStopped(sink), tick, tick, TimeUnit.MILLISECONDS);
          sink.onDispose(
              () -> {
                watch.dispose();
                ticket.cancel();
              });
          try {
            threads.execute(() -> search.run(work, sink));
          } catch (RuntimeException | Error noThread) {
            ticket.close();
            sink.error(FatalErrors.asException(noThread));
          }
        });
  }

  /** A user's search. The caller has checked that the user may read each mailbox. */
  public final class Search {
    private final MailboxSession session;
    private final String user;
    private final QueryWeight weight;
    private final Supplier<Evaluator> evaluator;
    private final SearchClient client;

    private Search(MailboxSession session, BooleanSupplier clientHasGone, Question question) {
      this.session = session;
      // A delegate uses their own shares, not those of the account's owner.
      user = session.getLoggedInUser().orElse(session.getUser()).asString();
      weight = new QueryWeight(question.query, question.collation);
      evaluator = Suppliers.memoize(() -> new Evaluator(question.query, question.collation));
      client =
          new SearchClient(
              access.admission().admit(user, weight.octets(0), clientHasGone),
              question.inMarkup ? settings.mailRules() : settings.mailRules().withoutMarkup(),
              settings.messageTime(),
              access.metrics().generate("casemap.messages.unreadable"));
    }

    private <T> void run(Work<T> work, MonoSink<T> sink) {

      T result;
      // The ticket is closed before the answer goes, so that the client's next search finds room.
      try (Ticket ticket = ticket()) {
        ticket.hold(Need.TURN);
        result = work.run(this);
      } catch (IOException | MailboxException | RuntimeException | Error failure) {
        fail(failure, sink);
        return;
      } finally {
        Duration time = ticket().age();
        if (time.compareTo(SLOW) > 0) {
          LOGGER.warn("A slow search of {} took {} ms: {}", user, time.toMillis(), client.counts());
        }
      }
      if (leftOut() > 0) {
        LOGGER.warn("A search of {} is incomplete: {}", user, client.counts());
      }
      sink.success(result);
    }

    /** The protocol logs a failure that it answers. One that nobody waits for is logged here. */
    private void fail(Throwable failure, MonoSink<?> sink) {
      if (!ticket().mustStop()) {
        sink.error(FatalErrors.asException(failure));
      } else if (!(failure instanceof CancellationException || failure instanceof LimitException)) {
        LOGGER.warn("A search of {} was stopped, and failed: {}", user, client.counts(), failure);
      }
    }

    private void answerIfStopped(MonoSink<?> sink) {
      if (ticket().mustStop()) {
        RuntimeException why = ticket().whyStopped();
        if (why instanceof LimitException) {
          LOGGER.warn("A search of {} is stuck: {}. {}", user, client.counts(), why.getMessage());
        }
        sink.error(why);
      }
    }

    /** Every wait for the storage goes through it. */
    public Ticket ticket() {
      return client.ticket();
    }

    public Evaluator evaluator() {
      return evaluator.get();
    }

    public Listings listings() {
      return new Listings(rows, session, ticket());
    }

    /** Searches each mailbox in the view that the client has of it, or else as it is now. */
    public List<Matches> in(List<MessageManager> mailboxes, Map<MailboxId, MailboxView> clientViews)
        throws IOException, MailboxException {
      List<MessageManager> unknown =
          mailboxes.stream().filter(mailbox -> !clientViews.containsKey(mailbox.getId())).toList();
      Iterator<MailboxView> listed = listings().views(unknown).iterator();
      boolean inMarkup = client.rules().searchesMarkup();
      Optional<IndexLookup> index =
          indexer.map(present -> new IndexLookup(present, access.metrics(), ticket(), inMarkup));
      List<AttributeLoader> loaders = new ArrayList<>();
      long size = 0;
      for (MessageManager mailbox : mailboxes) {
        MailboxView view =
            Objects.requireNonNullElseGet(clientViews.get(mailbox.getId()), listed::next);
        Mailbox entity = mailbox.getMailboxEntity();
        StoredMessages messages = messages(mailbox, view);
        index.ifPresent(lookup -> lookup.add(entity, messages));
        loaders.add(new AttributeLoader(entity, messages, index, cache, loadsUnderWay));
        size += view.size();
      }
      ticket().reweigh(weight.octets(size));
      List<Matches> matches = new ArrayList<>();
      for (AttributeLoader attributes : loaders) {
        ticket().pause();
        Answer answer =
            evaluator()
                .answer(new MailboxCandidates(attributes, flagLists, settings.scansBodies()));
        client.answered(answer);
        matches.add(new Matches(attributes, evaluator().collation(), answer.matches()));
      }
      return matches;
    }

    /** Reads these messages, but for those that are gone or unreadable. */
    public void read(MessageManager mailbox, long[] risingUids, MailStore.Reader reader)
        throws IOException {
      messages(mailbox, MailboxView.forFetching(risingUids)).readWhole(risingUids, reader);
    }

    /** How many messages the answers so far leave out, because they are unreadable or undecided. */
    public int leftOut() {
      return client.leftOut();
    }

    private StoredMessages messages(MessageManager mailbox, MailboxView view) {
      client.opens(mailbox.getId(), view.size());
      return new StoredMessages(mailbox, session, view, access, "casemap.", client);
    }
  }
}
