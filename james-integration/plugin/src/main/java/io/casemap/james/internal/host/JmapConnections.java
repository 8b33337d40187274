package io.casemap.james.internal.host;

import io.netty.channel.Channel;
import java.lang.reflect.Field;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.apache.james.jmap.JMAPRoute;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * Lets a JMAP method see that its client has gone. James 3.8 and 3.9 put each call behind Reactor's
 * cache(), which passes no cancellation on. It does pass on the context, so the connection goes
 * there. Only a James with JMAP may load this class.
 */
final class JmapConnections {
  private static final Field ACTION =
      Reflection.field(JMAPRoute.class, "action", JMAPRoute.Action.class);

  private JmapConnections() {}

  static void watch(JMAPRoute route) {
    JMAPRoute.Action james = route.getAction();
    JMAPRoute.Action watched =
        (request, response) -> {
          AtomicReference<Channel> channel = new AtomicReference<>();
          request.withConnection(connection -> channel.set(connection.channel()));
          return Flux.from(james.handleRequest(request, response))
              .contextWrite(context -> context.put(JmapConnections.class, channel.get()));
        };
    Reflection.write(ACTION, route, watched);
  }

  /** For a publisher that a watched route subscribes to. */
  static <T> Flux<T> withClientHasGone(Function<BooleanSupplier, Publisher<T>> call) {
    return Flux.deferContextual(
        context -> {
          Optional<Channel> channel = context.getOrEmpty(JmapConnections.class);
          return call.apply(() -> channel.isPresent() && !channel.get().isActive());
        });
  }
}
