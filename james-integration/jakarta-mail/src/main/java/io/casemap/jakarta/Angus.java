package io.casemap.jakarta;

import jakarta.mail.Message;
import java.util.Optional;

/** Recognises the messages of Angus Mail's providers, which need not be present. */
final class Angus {
  private static final Optional<Class<?>> IMAP = load("org.eclipse.angus.mail.imap.IMAPMessage");
  private static final Optional<Class<?>> POP3 = load("org.eclipse.angus.mail.pop3.POP3Message");

  private Angus() {}

  private static Optional<Class<?>> load(String name) {
    try {
      Class<?> type = Class.forName(name, false, Angus.class.getClassLoader());
      // Angus Mail comes in several packagings, each with its own module name, or none.
      Angus.class.getModule().addReads(type.getModule());
      return Optional.of(type);
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  /** Only if this holds may {@link AngusImap} be used. */
  static boolean isImap(Message message) {
    return IMAP.isPresent() && IMAP.get().isInstance(message);
  }

  static boolean isPop3(Message message) {
    return POP3.isPresent() && POP3.get().isInstance(message);
  }
}
