package io.casemap.james.internal.host;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Locale;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.transport.mailets.LocalDelivery;
import org.apache.james.user.api.UsersRepository;
import org.apache.mailet.Mailet;
import org.apache.mailet.MailetConfig;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/**
 * James's LocalDelivery for one copy of a mail, with its append in our sight. A storage directive
 * cannot carry \Answered, \Deleted or \Draft, and LocalDelivery tells nobody that it failed.
 */
final class WatchedDelivery {
  private final List<String> flags;
  private volatile boolean tried;
  private volatile boolean stored;

  WatchedDelivery(List<String> flags) {
    this.flags = flags;
  }

  boolean failed() {
    return tried && !stored;
  }

  /**
   * Has the original's settings, but leaves a failure to the caller. In 3.9 the interface Mailet
   * does not give them.
   */
  Mailet inPlaceOf(
      LocalDelivery original,
      UsersRepository users,
      MailboxManager mailboxes,
      MetricFactory metrics)
      throws Exception {
    MailboxManager watched =
        intercept(
            MailboxManager.class,
            (method, arguments) -> {
              tried = true;
              Object result = method.invoke(mailboxes, arguments);
              return method.getName().equals("getMailboxReactive")
                  ? Mono.from((Publisher<?>) result).map(this::watch)
                  : result;
            });
    LocalDelivery delivery = new LocalDelivery(users, watched, metrics);
    delivery.init(
        intercept(
            MailetConfig.class,
            (method, arguments) ->
                method.getName().equals("getInitParameter")
                        && arguments[0].equals("onMailetException")
                    ? "ignore"
                    : method.invoke(original.getMailetConfig(), arguments)));
    return delivery;
  }

  private MessageManager watch(Object folder) {
    return intercept(
        MessageManager.class,
        (method, arguments) -> {
          if (!method.getName().equals("appendMessageReactive")) {
            return method.invoke(folder, arguments);
          }
          addFlags(MessageManager.AppendCommand.class.getMethod("getFlags").invoke(arguments[0]));
          return Mono.from((Publisher<?>) method.invoke(folder, arguments))
              .doOnNext(appended -> stored = true);
        });
  }

  /** The class of the flags is in javax.mail or jakarta.mail. */
  private void addFlags(Object target) throws ReflectiveOperationException {
    Class<?> type = target.getClass();
    Class<?> system = Class.forName(type.getName() + "$Flag", true, type.getClassLoader());
    for (String flag : flags) {
      if (flag.startsWith("\\")) {
        Object constant = system.getField(flag.substring(1).toUpperCase(Locale.ROOT)).get(null);
        type.getMethod("add", system).invoke(target, constant);
      } else {
        type.getMethod("add", String.class).invoke(target, flag);
      }
    }
  }

  private interface Interceptor {
    Object call(Method method, Object[] arguments) throws ReflectiveOperationException;
  }

  private static <T> T intercept(Class<T> type, Interceptor interceptor) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                return interceptor.call(method, arguments);
              } catch (InvocationTargetException e) {
                throw e.getTargetException();
              }
            }));
  }
}
