package io.casemap.james.internal.host;

import java.util.List;
import org.apache.james.mailbox.MailboxManager;
import org.jspecify.annotations.Nullable;

/** Refuses, at start-up, a James whose insides the plugin does not know. */
public final class JamesCheck {
  /** Classes that the plugin builds on and that earlier versions lack. */
  private static final List<String> NEEDED =
      List.of(
          "org.apache.james.mailbox.model.SearchQuery$SubjectCriterion",
          "org.apache.james.utils.UserDefinedStartable");

  /** The classes that look names up through {@link Reflection} as they are initialized. */
  static final List<String> USERS_OF_NAMES =
      List.of(
          "ExaminedMailbox",
          "FetchedHeaders",
          "ImapTransport",
          "LaterMailets",
          "MailOctets",
          "MailboxNames",
          "MessageFlags",
          "MimeNesting",
          "SavedResultParsers",
          "UnsolicitedResponses",
          "WatchedDelivery");

  private JamesCheck() {}

  /** Throws an IllegalStateException that says what is different. */
  public static void requireSupported() {
    requireVersion(MailboxManager.class.getPackage().getImplementationVersion());
    NEEDED.forEach(Reflection::type);
    try {
      for (String name : USERS_OF_NAMES) {
        Class.forName(JamesCheck.class.getPackageName() + "." + name);
      }

    } catch (ClassNotFoundException | LinkageError e) {
      throw e.getCause() instanceof UnsupportedJames reason
          ? reason
          : new UnsupportedJames("does not link with it: " + e);
    }
  }

  /** The version is null where James was built without manifests, or merged into one jar. */
  static void requireVersion(@Nullable String version) {
    if (version != null
        && UnsupportedJames.SUPPORTED.stream().noneMatch(line -> version.startsWith(line + "."))) {
      throw new UnsupportedJames("is " + version);
    }
  }
}
