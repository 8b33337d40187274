import com.google.inject.Binder;
import com.google.inject.Module;
import com.google.inject.matcher.Matchers;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.james.GuiceJamesServer;
import org.apache.james.MemoryJamesConfiguration;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.model.Content;
import org.apache.james.mailbox.model.FetchGroup;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.managesieveserver.netty.ManageSieveServerFactory;
import org.apache.james.utils.UserStartables;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The real server, with faults put into some mailboxes, and its extensions started first. It runs
 * from source, so that it is compiled against whichever James is under test.
 */
public final class FaultyJames {
  private FaultyJames() {}

  public static void main(String[] args) throws Exception {
    GuiceJamesServer server =
        (GuiceJamesServer)
            Class.forName(
                    System.getProperty("james.mailbox").equals("jpa")
                        ? "io.casemap.embedded.DatabaseJames"
                        : "org.apache.james.MemoryJamesServerMain")
                .getMethod("createServer", MemoryJamesConfiguration.class)
                .invoke(
                    null,
                    MemoryJamesConfiguration.builder().useWorkingDirectoryEnvProperty().build());
    Module faults =
        binder ->
            binder.bindInterceptor(
                Matchers.subclassesOf(MailboxManager.class),
                Matchers.returns(Matchers.subclassesOf(Publisher.class)),
                call ->
                    call.getMethod().getName().equals("getMailboxReactive")
                        ? Mono.from((Publisher<?>) call.proceed())
                            .cast(MessageManager.class)
                            .map(FaultyJames::withFaults)
                        : call.proceed());
    server.overrideWith(searchIndex(), faults, FaultyJames::startExtensionsFirst).start();
  }

  /** James starts its modules in the order in which Guice happens to make them. */
  private static void startExtensionsFirst(Binder binder) {
    binder.bind(UserStartables.class).asEagerSingleton();
    binder.bindInterceptor(
        Matchers.subclassesOf(ManageSieveServerFactory.class),
        Matchers.returns(Matchers.only(List.class)),
        call -> {
          Object result = call.proceed();
          if (call.getMethod().getName().equals("getServers")) {
            System.out.println("ManageSieve listeners: " + (result == null ? "not yet" : "listed"));
          }
          return result;
        });
  }

  /** James 3.8's main method adds this module; 3.9 has none. */
  private static Module searchIndex() throws ReflectiveOperationException {
    try {
      return (Module)
          Class.forName("org.apache.james.FakeSearchMailboxModule").getConstructor().newInstance();
    } catch (ClassNotFoundException e) {
      return binder -> {};
    }
  }

  private static MessageManager withFaults(MessageManager mailbox) {
    if (!nameOf(mailbox).matches("failing|slow|lossy|endless|unwritable|unsearchable|unlinked")) {
      return mailbox;
    }
    return proxy(
        MessageManager.class,
        (proxy, method, arguments) -> {
          if (nameOf(mailbox).equals("unwritable")
              && method.getName().equals("appendMessageReactive")) {
            return Mono.error(new IOException("disk"));
          }
          if (nameOf(mailbox).equals("unsearchable")
              && method.getName().equals("search")
              && !arguments[0].equals(SearchQuery.of(SearchQuery.all()))) {
            return Flux.error(new IOException("James's index is down"));
          }
          if (nameOf(mailbox).equals("unlinked")
              && method.getName().matches("appendMessageReactive|getMessagesReactive")) {
            throw new NoSuchMethodError("of another James");
          }
          try {
            Object result = method.invoke(mailbox, arguments);
            if (method.getName().equals("getMessagesReactive")
                && nameOf(mailbox).matches("lossy|endless")
                && !arguments[1].equals(FetchGroup.MINIMAL)) {
              return Flux.from((Publisher<?>) result)
                  .cast(MessageResult.class)
                  .map(nameOf(mailbox).equals("lossy") ? FaultyJames::lost : FaultyJames::endless);
            }
            return method.getName().equals("getMessagesReactive")
                    && nameOf(mailbox).matches("failing|slow")
                ? withFaults(
                    nameOf(mailbox), Flux.from((Publisher<?>) result).cast(MessageResult.class))
                : result;
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        });
  }

  private static Flux<MessageResult> withFaults(String mailbox, Flux<MessageResult> messages) {
    if (mailbox.equals("failing")) {
      return messages.concatMap(
          message ->
              message.getUid().asLong() > 3
                  ? Mono.error(new IOException("disk"))
                  : Mono.just(message));
    }
    return messages
        .delayElements(Duration.ofMillis(200))
        .doOnNext(message -> System.out.println("slow: read"))
        .doFinally(signal -> System.out.println("slow: ended by " + signal));
  }

  /** The second message has lost its blob, and so have all after the fifth. */
  private static MessageResult lost(MessageResult message) {
    if (message.getUid().asLong() == 2 || message.getUid().asLong() > 5) {
      throw new IllegalStateException("no such blob");
    }
    return message;
  }

  /** The second message never ends, and comes slowly. */
  private static MessageResult endless(MessageResult message) {
    InputStream octets =
        new InputStream() {
          @Override
          public int read() {
            return '\n';
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            LockSupport.parkNanos(10_000_000);
            Arrays.fill(into, offset, offset + length, (byte) '\n');
            return length;
          }
        };
    Object content = proxy(Content.class, (proxy, method, arguments) -> octets);
    return message.getUid().asLong() != 2
        ? message
        : proxy(
            MessageResult.class,
            (proxy, method, arguments) ->
                method.getName().equals("getFullContent")
                    ? content
                    : method.invoke(message, arguments));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static String nameOf(MessageManager mailbox) {
    try {
      return mailbox.getMailboxPath().getName();
    } catch (Exception onlyOn39) {
      throw new IllegalStateException(onlyOn39);
    }
  }
}
