package io.casemap.embedded;

import com.google.inject.AbstractModule;
import com.google.inject.Inject;
import com.google.inject.Scopes;
import com.google.inject.matcher.Matchers;
import java.lang.reflect.Method;
import java.util.Set;
import org.apache.james.jmap.JMAPConfiguration;
import org.apache.james.jmap.JMAPRoute;
import org.apache.james.jmap.JMAPRoutesHandler;
import org.apache.james.jmap.JMAPServer;
import org.apache.james.jmap.VersionParser;
import org.apache.james.jmap.draft.JMAPDraftConfiguration;
import org.apache.james.jmap.draft.crypto.SecurityKeyLoader;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;

/** James's JMAP on 127.0.0.1. Its own listens on every address, and has no setting for that. */
public final class LoopbackJmap extends JMAPServer {
  private final JMAPConfiguration configuration;

  @Inject
  LoopbackJmap(
      JMAPConfiguration configuration, Set<JMAPRoutesHandler> routes, VersionParser versions) {
    super(configuration, routes, versions);
    this.configuration = configuration;
  }

  /** Also turns off the draft of JMAP, which would need a key for its tokens. */
  public static final class Binding extends AbstractModule {
    @Override
    protected void configure() {
      bind(JMAPServer.class).to(LoopbackJmap.class).in(Scopes.SINGLETON);
      bind(JMAPDraftConfiguration.class)
          .toInstance(JMAPDraftConfiguration.builder().disable().build());
      // James asks for that key even so.
      bindInterceptor(Matchers.subclassesOf(SecurityKeyLoader.class), Matchers.any(), call -> null);
    }
  }

  @Override
  public void start() {
    if (configuration.isEnabled()) {
      HttpServer.create()
          .host("127.0.0.1")
          .port(configuration.getPort().orElseThrow().getValue())
          .handle((request, response) -> actionFor(request).handleRequest(request, response))
          .bindNow();
    }
  }

  private JMAPRoute.Action actionFor(HttpServerRequest request) {
    try {
      Method routing =
          JMAPServer.class.getDeclaredMethod("handleVersionRoute", HttpServerRequest.class);
      routing.setAccessible(true);
      return (JMAPRoute.Action) routing.invoke(this, request);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
