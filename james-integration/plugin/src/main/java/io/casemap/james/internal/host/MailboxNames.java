package io.casemap.james.internal.host;

import java.lang.reflect.Method;
import java.util.Optional;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.model.MailboxPath;
import org.jspecify.annotations.Nullable;

/**
 * A mailbox's name in IMAP. James 3.8 has none for another user's mailbox. 3.9 has, through a class
 * that 3.8 lacks.
 */
public final class MailboxNames {
  private static final Class<?> CONVERTER =
      Reflection.type("org.apache.james.imap.main.PathConverter");

  private static final @Nullable Converters CONVERTERS =
      CONVERTER.isInterface()
          ? Converters.of(Reflection.type(CONVERTER.getName() + "$Factory"))
          : null;

  private record Converters(Object factory, Method forSession, Method mailboxName) {
    static Converters of(Class<?> factory) {
      return new Converters(
          Reflection.constant(factory, "DEFAULT"),
          Reflection.method(factory, "forSession", MailboxSession.class),
          Reflection.method(
              CONVERTER, "mailboxName", boolean.class, MailboxPath.class, MailboxSession.class));
    }
  }

  private MailboxNames() {}

  /** Empty if the user's IMAP client cannot select the mailbox. */
  public static Optional<String> of(MailboxPath path, MailboxSession session) {
    if (path.belongsTo(session)) {
      return Optional.of(path.getName());
    }
    if (CONVERTERS == null) {
      return Optional.empty();
    }
    Object converter = Reflection.get(CONVERTERS.forSession, CONVERTERS.factory, session);
    return ((Optional<?>) Reflection.get(CONVERTERS.mailboxName, converter, true, path, session))
        .map(String.class::cast);
  }
}
