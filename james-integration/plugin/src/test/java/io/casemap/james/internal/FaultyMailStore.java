package io.casemap.james.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.codahale.metrics.MetricRegistry;
import com.google.inject.Guice;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.james.internal.admission.Admission;
import io.casemap.james.internal.host.FlagLists;
import io.casemap.james.internal.host.MailboxRows;
import io.casemap.james.internal.search.Searcher;
import io.casemap.james.internal.storage.MailAccess;
import io.casemap.james.internal.storage.ReadableMailboxes;
import io.casemap.james.internal.storage.ServerDocuments;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.settings.internal.Settings;
import java.lang.reflect.Proxy;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.apache.james.core.Username;
import org.apache.james.events.InVMEventBus;
import org.apache.james.events.MemoryEventDeadLetters;
import org.apache.james.events.RetryBackoffConfiguration;
import org.apache.james.events.delivery.InVmEventDelivery;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.acl.UnionMailboxACLResolver;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.inmemory.InMemoryId;
import org.apache.james.mailbox.inmemory.InMemoryMailboxManager;
import org.apache.james.mailbox.inmemory.InMemoryMailboxSessionMapperFactory;
import org.apache.james.mailbox.inmemory.InMemoryMessageId;
import org.apache.james.mailbox.model.FetchGroup;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.store.JVMMailboxPathLocker;
import org.apache.james.mailbox.store.PreDeletionHooks;
import org.apache.james.mailbox.store.SessionProviderImpl;
import org.apache.james.mailbox.store.StoreMailboxAnnotationManager;
import org.apache.james.mailbox.store.StoreRightManager;
import org.apache.james.mailbox.store.extractor.DefaultTextExtractor;
import org.apache.james.mailbox.store.mail.NaiveThreadIdGuessingAlgorithm;
import org.apache.james.mailbox.store.mail.model.impl.MessageParser;
import org.apache.james.mailbox.store.quota.QuotaComponents;
import org.apache.james.mailbox.store.search.SimpleMessageSearchIndex;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.metrics.dropwizard.DropWizardMetricFactory;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * James's own memory mailboxes under the plugin's search, in this process. A test can slow or break
 * each user's fetches, and moves the clock itself.
 */
public final class FaultyMailStore {
  public static final Duration LONGEST_TEST = Duration.ofSeconds(60);

  public final AtomicLong nanos = new AtomicLong();
  public final MetricFactory metrics = new DropWizardMetricFactory(new MetricRegistry());
  public final InMemoryMailboxSessionMapperFactory mappers =
      new InMemoryMailboxSessionMapperFactory(Clock.systemUTC());
  public final MailboxManager mailboxes = mailboxManager();
  public final ReadableMailboxes readable =
      new ReadableMailboxes(mailboxes, new MailboxRows(mappers));
  public final Admission admission;
  public final Searcher searcher;

  /** By user. Each changes the answer to a fetch of headers or bodies. */
  public final Map<String, UnaryOperator<Flux<MessageResult>>> faults = new ConcurrentHashMap<>();

  /** The messages that were fetched with their headers or bodies. */
  public final AtomicLong fetched = new AtomicLong();

  public volatile DocumentReader documents = DocumentReader.NONE;

  /** On a heap of 256 MiB. */
  public FaultyMailStore(Map<String, String> keys) {
    this(keys, Optional.empty());
  }

  public FaultyMailStore(Map<String, String> keys, Optional<Indexer> indexer) {
    Settings settings = Settings.of(keys);
    admission = new Admission(256 << 20, 2, settings.messageTime(), nanos::get);
    ServerDocuments extractors =
        new ServerDocuments((file, checkpoint) -> documents.read(file, checkpoint));
    searcher =
        new Searcher(
            new MailAccess(settings, admission, extractors, metrics),
            indexer,
            new FlagLists(mappers, new InMemoryId.Factory(), Guice.createInjector()),
            new MailboxRows(mappers));
  }

  public MailboxSession session(String user) {
    return mailboxes.createSystemSession(Username.of(user));
  }

  /** Returns the email ids. */
  public List<String> add(String user, String folder, List<String> messages) throws Exception {
    MailboxPath path = MailboxPath.forUser(Username.of(user), folder);
    if (!Mono.from(mailboxes.mailboxExists(path, session(user))).block()) {
      mailboxes.createMailbox(path, session(user));
    }
    MessageManager mailbox = mailboxes.getMailbox(path, session(user));
    List<String> ids = new ArrayList<>();
    for (String message : messages) {
      ids.add(
          mailbox
              .appendMessage(
                  MessageManager.AppendCommand.builder().build(message.getBytes(ISO_8859_1)),
                  session(user))
              .getId()
              .getMessageId()
              .serialize());
    }
    return ids;
  }

  /** Waits for what another thread will soon do. */
  public static void await(BooleanSupplier condition) {
    Flux.interval(Duration.ofMillis(2))
        .onBackpressureDrop()
        .filter(tick -> condition.getAsBoolean())
        .blockFirst(LONGEST_TEST);
  }

  private MailboxManager mailboxManager() {
    SessionProviderImpl sessions =
        new SessionProviderImpl((user, password) -> false, (a, b) -> null);
    InVMEventBus events =
        new InVMEventBus(
            new InVmEventDelivery(metrics),
            RetryBackoffConfiguration.DEFAULT,
            new MemoryEventDeadLetters());
    StoreRightManager rights =
        new StoreRightManager(mappers, new UnionMailboxACLResolver(), events);
    return new InMemoryMailboxManager(
        mappers,
        sessions,
        new JVMMailboxPathLocker(),
        new MessageParser(),
        new InMemoryMessageId.Factory(),
        events,
        new StoreMailboxAnnotationManager(mappers, rights),
        rights,
        QuotaComponents.disabled(sessions, mappers),
        new SimpleMessageSearchIndex(mappers, mappers, new DefaultTextExtractor(), null),
        PreDeletionHooks.NO_PRE_DELETION_HOOK,
        new NaiveThreadIdGuessingAlgorithm(),
        Clock.systemUTC()) {
      @Override
      public MessageManager getMailbox(Mailbox mailbox, MailboxSession session)
          throws MailboxException {
        return withFaults(super.getMailbox(mailbox, session), mailbox.getUser().asString());
      }
    };
  }

  private MessageManager withFaults(MessageManager mailbox, String owner) {
    return (MessageManager)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {MessageManager.class},
            (proxy, method, arguments) -> {
              Object result = method.invoke(mailbox, arguments);
              return method.getName().equals("getMessagesReactive")
                      && !arguments[1].equals(FetchGroup.MINIMAL)
                  ? faults
                      .getOrDefault(owner, UnaryOperator.identity())
                      .apply(Flux.from((Publisher<?>) result).cast(MessageResult.class))
                      .doOnNext(message -> fetched.incrementAndGet())
                  : result;
            });
  }
}
