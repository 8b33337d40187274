package io.casemap.james.internal.host;

import com.google.inject.Inject;
import org.apache.james.events.EventBus;
import org.apache.james.events.EventListener;
import org.apache.james.mailbox.events.GenericGroup;
import org.apache.james.modules.mailbox.ListenersConfiguration;

/**
 * Adds a listener without taking events from James's own. On RabbitMQ, in 3.8 and 3.9, the nodes
 * share one queue of events. The first listener to register starts a node's consumer, which
 * acknowledges each event after running only the listeners that the node has by then.
 */
public record GroupListeners(
    EventBus events, ListenersConfiguration configuration, StartUp startUp) {
  @Inject
  public GroupListeners {}

  /**
   * Registers the listener after all of James's, and so only once James has started. It does
   * nothing on a node with executeGroupListeners=false.
   */
  public void register(String group, EventListener.ReactiveEventListener listener) {
    if (configuration.isGroupListenerConsumptionEnabled()) {
      // A class of our own as the group would break WebAdmin's route for dead letters.
      startUp.whenDone(() -> events.register(listener, new GenericGroup(group)));
    }
  }
}
