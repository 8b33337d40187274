package io.casemap.james.internal.host;

import com.google.common.collect.Multimap;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.inject.Injector;
import com.google.inject.Key;
import eu.timepit.refined.api.Refined;
import eu.timepit.refined.string;
import java.io.StringReader;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.james.jmap.JMAPConfiguration;
import org.apache.james.jmap.JMAPRoute;
import org.apache.james.jmap.JMAPServer;
import org.apache.james.jmap.core.Invocation;
import org.apache.james.jmap.mail.EmailQueryRequest;
import org.apache.james.jmap.method.AccountNotFoundException;
import org.apache.james.jmap.method.EmailQueryMethod;
import org.apache.james.jmap.method.InvocationWithContext;
import org.apache.james.jmap.method.Method;
import org.apache.james.jmap.routes.JMAPApi;
import org.apache.james.mailbox.MailboxSession;
import org.reactivestreams.Publisher;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import play.api.libs.json.JsObject;
import play.api.libs.json.Json;
import reactor.core.publisher.Flux;
import scala.util.Either;

/**
 * Puts methods of ours into James's JMAP. In James 3.8 and 3.9 an extension can neither replace a
 * method nor add one, so this changes the table of methods in each route that has one. James still
 * checks the account and the syntax of a filter. Only a James with JMAP may load this class.
 */
record JmapMethods(EmailQueryMethod james) {
  private static final Logger LOGGER = LoggerFactory.getLogger(Method.class);
  private static final String EMAIL_QUERY = "Email/query";
  private static final String SHARES = "urn:apache:james:params:jmap:mail:shares";

  /** The routes for HTTP and for WebSocket. */
  private static final int ROUTES_WITH_METHODS = 2;

  /** Returns false if JMAP is turned off. Throws if James's insides are not as we know them. */
  static boolean install(Injector injector, Supplier<List<JmapHandler>> handlers) {
    if (injector.getExistingBinding(Key.get(JMAPServer.class)) == null
        || !injector.getInstance(JMAPConfiguration.class).isEnabled()) {
      return false;
    }
    Field table = Reflection.field(JMAPServer.class, "routes", Multimap.class);
    var routes = (Multimap<?, ?>) Reflection.read(table, injector.getInstance(JMAPServer.class));
    Set<Object> apis = Collections.newSetFromMap(new IdentityHashMap<>());
    routes.values().forEach(route -> findApis(((JMAPRoute) route).getAction(), apis));
    if (apis.size() < ROUTES_WITH_METHODS) {
      throw new UnsupportedJames("keeps JMAP's methods where the plugin cannot find them");
    }
    apis.forEach(api -> amend(api, handlers.get()));
    routes.values().forEach(route -> JmapConnections.watch((JMAPRoute) route));
    return true;
  }

  /** A route's action is a lambda, which holds its routes object or another lambda. */
  private static void findApis(Object holder, Set<Object> apis) {
    for (Field field : holder.getClass().getDeclaredFields()) {
      boolean captured = holder.getClass().isSynthetic() && !field.getType().isPrimitive();
      if (captured || field.getType() == JMAPApi.class) {
        Object held =
            Reflection.read(
                Reflection.field(holder.getClass(), field.getName(), field.getType()), holder);
        if (held instanceof JMAPApi) {
          apis.add(held);
        } else {
          findApis(held, apis);
        }
      }
    }
  }

  @SuppressWarnings("unchecked") // The field's type, which reflection does not keep.
  private static void amend(Object api, List<JmapHandler> handlers) {
    Field table =
        Reflection.field(JMAPApi.class, "methodsByName", scala.collection.immutable.Map.class);
    var methods =
        (scala.collection.immutable.Map<Invocation.MethodName, Method>) Reflection.read(table, api);
    Invocation.MethodName query = new Invocation.MethodName(EMAIL_QUERY);
    if (!methods.contains(query) || !(methods.apply(query) instanceof EmailQueryMethod james)) {
      throw new UnsupportedJames("has an Email/query of its own");
    }
    JmapMethods ours = new JmapMethods(james);
    ours.requireLinks();
    for (JmapHandler handler : handlers) {
      methods = methods.updated(new Invocation.MethodName(handler.name()), ours.asMethod(handler));
    }
    Reflection.write(table, api, methods);
  }

  /** Makes the calls that a request makes, so that one which does not link fails now. */
  private void requireLinks() {
    Invocation trial =
        invocation(EMAIL_QUERY, "{\"accountId\":\"a\"}", new Invocation.MethodCallId("c"));
    Either<Exception, EmailQueryRequest> request = james.getRequest(null, withoutPaging(trial));
    if (request.isLeft()
        || !argumentsOf(trial).has("accountId")
        || james.sessionTranslator() == null) {
      throw new UnsupportedJames("does not read an Email/query as the plugin expects");
    }
    Reflection.method(
        james.sessionTranslator().getClass(),
        "delegateIfNeeded",
        MailboxSession.class,
        request.toOption().get().accountId().getClass());
  }

  private Method asMethod(JmapHandler handler) {
    var process =
        Reflection.method(
            Method.class,
            "process",
            scala.collection.immutable.Set.class,
            InvocationWithContext.class,
            MailboxSession.class);
    return Proxies.of(
        Method.class, james, Map.of(process, arguments -> process(handler, arguments)));
  }

  @SuppressWarnings("unchecked") // The parameter's type, which a proxy does not keep.
  private Publisher<InvocationWithContext> process(JmapHandler handler, Object[] parameters) {
    var capabilities = (scala.collection.immutable.Set<Refined<String, string.Uri>>) parameters[0];
    InvocationWithContext call = (InvocationWithContext) parameters[1];
    MailboxSession session = (MailboxSession) parameters[2];
    JsonObject arguments = argumentsOf(call.invocation());
    Either<Exception, EmailQueryRequest> request =
        james.getRequest(session, withoutPaging(call.invocation()));
    // James words the error for a malformed request, and for an account that is not the user's.
    if (request.isLeft() || !handler.takes(arguments)) {
      return james.process(capabilities, call, session);
    }
    boolean withShares = List.of(capabilities.mkString(" ").split(" ")).contains(SHARES);
    Flux<JmapHandler.Reply> replies =
        JmapConnections.withClientHasGone(
            hasGone ->
                Flux.from(
                        james
                            .sessionTranslator()
                            .delegateIfNeeded(session, request.toOption().get().accountId()))
                    .map(owner -> new JmapHandler.Call(arguments, owner, withShares, hasGone))
                    .flatMap(owned -> FatalErrors.get(() -> handler.answer(owned))));
    return timedAndLogged(handler.name(), session.getUser().asString(), replies)
        .map(
            reply ->
                invocation(
                    reply.name(), reply.arguments().toString(), call.invocation().methodCallId()))
        .map(response -> new InvocationWithContext(response, call.processingContext()))
        .onErrorResume(
            AccountNotFoundException.class, unknown -> james.process(capabilities, call, session));
  }

  /** Under the names that James uses for its own methods. */
  private Flux<JmapHandler.Reply> timedAndLogged(
      String method, String user, Flux<JmapHandler.Reply> replies) {
    return Flux.from(
            james
                .metricFactory()
                .decoratePublisherWithTimerMetric("JMAP-RFC8621-" + method, replies))
        .doOnNext(
            reply -> {
              if (reply.name().equals("error")) {
                LOGGER.info(
                    "{} of {} was refused: {}", method, user, reply.arguments().get("type"));
              }
            })
        // James would log an error for a response that it cannot send.
        .onErrorResume(CancellationException.class, gone -> Flux.never())
        .doOnError(
            failure -> !(failure instanceof AccountNotFoundException),
            failure -> LOGGER.error("{} of {} failed", method, user, failure));
  }

  /** James refuses a request with an anchor, and cannot read every valid number. */
  private static Invocation withoutPaging(Invocation invocation) {
    JsObject arguments = invocation.arguments();
    for (String name : List.of("anchor", "anchorOffset", "position", "limit")) {
      arguments = arguments.$minus(name);
    }
    return new Invocation(invocation.methodName(), arguments, invocation.methodCallId());
  }

  private static JsonObject argumentsOf(Invocation invocation) {
    JsonReader json = new JsonReader(new StringReader(Json.stringify(invocation.arguments())));
    // limit.search.depth is checked later, and gives a proper error.
    json.setNestingLimit(Integer.MAX_VALUE);
    return JsonParser.parseReader(json).getAsJsonObject();
  }

  private static Invocation invocation(String name, String arguments, Invocation.MethodCallId id) {
    return new Invocation(new Invocation.MethodName(name), (JsObject) Json.parse(arguments), id);
  }
}
