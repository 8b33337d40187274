package io.casemap.james.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.james.IsStartedProbe;
import org.apache.james.backends.rabbitmq.RabbitMQConfiguration;
import org.apache.james.backends.rabbitmq.RabbitMQConnectionFactory;
import org.apache.james.backends.rabbitmq.ReactorRabbitMQChannelPool;
import org.apache.james.backends.rabbitmq.SimpleConnectionPool;
import org.apache.james.core.Username;
import org.apache.james.event.json.MailboxEventSerializer;
import org.apache.james.events.Event;
import org.apache.james.events.EventBusId;
import org.apache.james.events.EventBusName;
import org.apache.james.events.EventListener;
import org.apache.james.events.Group;
import org.apache.james.events.MemoryEventDeadLetters;
import org.apache.james.events.NamingStrategy;
import org.apache.james.events.RabbitMQEventBus;
import org.apache.james.events.Registration;
import org.apache.james.events.RetryBackoffConfiguration;
import org.apache.james.events.RoutingKeyConverter;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.events.GenericGroup;
import org.apache.james.mailbox.events.MailboxEvents;
import org.apache.james.mailbox.inmemory.InMemoryId;
import org.apache.james.mailbox.inmemory.InMemoryMessageId;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.mailbox.store.quota.DefaultUserQuotaRootResolver;
import org.apache.james.metrics.tests.RecordingMetricFactory;
import org.apache.james.modules.mailbox.ListenersConfiguration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import reactor.core.publisher.Mono;

/** James's event bus on the RabbitMQ at -Drabbitmq.port, which .ci/run starts on 127.0.0.1. */
@EnabledIfSystemProperty(named = "rabbitmq.port", matches = "\\d+")
class GroupListenersTest {
  private static final int EVENTS = 200;

  private final NamingStrategy cluster =
      new NamingStrategy(new EventBusName("casemap-" + UUID.randomUUID()));
  private final List<Node> nodes = new ArrayList<>();
  private final Semaphore seenByJames = new Semaphore(0);
  private final Semaphore seenByUs = new Semaphore(0);

  @AfterEach
  void stopNodes() {
    nodes.forEach(Node::stop);
  }

  @Test
  void aNodeWithoutGroupListenersTakesNoEvent() throws Exception {
    Node frontEnd = new Node(ListenersConfiguration.disabled());
    frontEnd.finishStarting();
    Node worker = new Node(ListenersConfiguration.of());
    worker.finishStarting();
    worker.awaitOurListener();
    frontEnd.dispatch(EVENTS);
    assertThat(arrive(seenByJames, EVENTS)).isTrue();
    assertThat(arrive(seenByUs, EVENTS)).isTrue();
    assertThat(frontEnd.bus.listRegisteredGroups()).isEmpty();
  }

  @Test
  void eventsThatWaitedThroughARestartReachJames() throws Exception {
    Node before = new Node(ListenersConfiguration.of());
    before.finishStarting();
    before.awaitOurListener();
    before.stop();
    Node after = new Node(ListenersConfiguration.of());
    after.dispatch(EVENTS);
    assertThat(after.bus.listRegisteredGroups()).isEmpty();
    after.finishStarting();
    assertThat(arrive(seenByJames, EVENTS)).isTrue();
    after.awaitOurListener();
  }

  private static boolean arrive(Semaphore events, int count) throws InterruptedException {
    return events.tryAcquire(count, 1, TimeUnit.MINUTES);
  }

  private static EventListener.ReactiveEventListener counting(Semaphore events) {
    return event -> Mono.fromRunnable(events::release);
  }

  /** A node whose bus runs, and which has loaded the plugin but not yet James's listeners. */
  private final class Node {
    private final IsStartedProbe started = new IsStartedProbe();
    private final Semaphore registered = new Semaphore(0);
    private final ListenersConfiguration listeners;
    private final SimpleConnectionPool connections;
    private final RabbitMQEventBus bus;

    Node(ListenersConfiguration listeners) {
      this.listeners = listeners;
      RabbitMQConfiguration rabbit =
          RabbitMQConfiguration.builder()
              .amqpUri(URI.create("amqp://127.0.0.1:" + Integer.getInteger("rabbitmq.port")))
              .managementUri(URI.create("http://127.0.0.1"))
              .managementCredentials(
                  new RabbitMQConfiguration.ManagementCredentials("guest", "guest".toCharArray()))
              .build();
      connections =
          new SimpleConnectionPool(
              new RabbitMQConnectionFactory(rabbit), SimpleConnectionPool.Configuration.DEFAULT);
      ReactorRabbitMQChannelPool channels =
          new ReactorRabbitMQChannelPool(
              connections.getResilientConnection(),
              ReactorRabbitMQChannelPool.Configuration.DEFAULT,
              new RecordingMetricFactory());
      channels.start();
      bus =
          new RabbitMQEventBus(
              cluster,
              channels.getSender(),
              channels::createReceiver,
              new MailboxEventSerializer(
                  new InMemoryId.Factory(),
                  new InMemoryMessageId.Factory(),
                  new DefaultUserQuotaRootResolver.DefaultQuotaRootDeserializer()),
              RetryBackoffConfiguration.DEFAULT,
              new RoutingKeyConverter(Set.of()),
              new MemoryEventDeadLetters(),
              new RecordingMetricFactory(),
              channels,
              EventBusId.random(),
              rabbit) {
            @Override
            public Registration register(
                EventListener.ReactiveEventListener listener, Group group) {
              Registration registration = super.register(listener, group);
              registered.release();
              return registration;
            }
          };
      bus.start();
      nodes.add(this);
      new GroupListeners(bus, listeners, new StartUp(started)).register("ours", counting(seenByUs));
    }

    void finishStarting() {
      if (listeners.isGroupListenerConsumptionEnabled()) {
        bus.register(counting(seenByJames), new GenericGroup("james"));
      }
      started.notifyStarted();
    }

    void awaitOurListener() throws InterruptedException {
      assertThat(arrive(registered, 2)).isTrue();
    }

    void dispatch(int count) {
      Username user = Username.of("ann");
      for (int i = 0; i < count; i++) {
        bus.dispatch(
                new MailboxEvents.MailboxAdded(
                    MailboxSession.SessionId.of(1),
                    user,
                    MailboxPath.inbox(user),
                    InMemoryId.of(i),
                    Event.EventId.random()),
                Set.of())
            .block();
      }
    }

    void stop() {
      bus.stop();
      connections.close();
    }
  }
}
