package io.casemap.james.internal.host;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.apache.james.core.Username;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.transport.mailets.LocalDelivery;
import org.apache.james.user.api.UsersRepository;
import org.apache.mailet.Mailet;
import org.apache.mailet.MailetConfig;
import reactor.core.publisher.Mono;

/**
 * James's LocalDelivery for one copy of a mail, wrapped so that we can add flags to its append and
 * see whether that succeeded. In 3.8 and 3.9 a storage directive cannot carry \Answered, \Deleted
 * or \Draft, and LocalDelivery tells nobody that it failed.
 */
final class WatchedDelivery {
  private static final Method CREATE_SESSION =
      Reflection.method(MailboxManager.class, "createSystemSession", Username.class);
  private static final Method GET_MAILBOX =
      Reflection.method(
          MailboxManager.class, "getMailboxReactive", MailboxPath.class, MailboxSession.class);
  private static final Method APPEND =
      Reflection.method(
          MessageManager.class,
          "appendMessageReactive",
          MessageManager.AppendCommand.class,
          MailboxSession.class);
  private static final Method GET_PARAMETER =
      Reflection.method(MailetConfig.class, "getInitParameter", String.class);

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
   * A LocalDelivery with the original's settings, except that it leaves a failure to the caller. It
   * takes a LocalDelivery because in 3.9 the interface Mailet does not give the settings.
   */
  Mailet inPlaceOf(
      LocalDelivery original,
      UsersRepository users,
      MailboxManager mailboxes,
      MetricFactory metrics)
      throws Exception {
    MailboxManager watched =
        Proxies.of(
            MailboxManager.class,
            mailboxes,
            Map.of(
                CREATE_SESSION,
                    arguments -> {
                      tried = true;
                      return Reflection.get(CREATE_SESSION, mailboxes, arguments);
                    },
                GET_MAILBOX,
                    arguments ->
                        Mono.from(
                                mailboxes.getMailboxReactive(
                                    (MailboxPath) arguments[0], (MailboxSession) arguments[1]))
                            .map(this::watch)));
    MailetConfig settings = original.getMailetConfig();
    LocalDelivery delivery = new LocalDelivery(users, watched, metrics);
    delivery.init(
        Proxies.of(
            MailetConfig.class,
            settings,
            Map.of(
                GET_PARAMETER,
                arguments ->
                    arguments[0].equals("onMailetException")
                        ? "ignore"
                        : settings.getInitParameter((String) arguments[0]))));
    return delivery;
  }

  private MessageManager watch(MessageManager folder) {
    return Proxies.of(
        MessageManager.class,
        folder,
        Map.of(
            APPEND,
            arguments -> {
              MessageManager.AppendCommand append = (MessageManager.AppendCommand) arguments[0];
              MessageFlags.add(append, flags);
              return Mono.from(folder.appendMessageReactive(append, (MailboxSession) arguments[1]))
                  .doOnNext(appended -> stored = true);
            }));
  }
}
