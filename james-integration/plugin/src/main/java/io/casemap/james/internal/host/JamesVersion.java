package io.casemap.james.internal.host;

import java.util.List;
import org.apache.james.mailbox.MailboxManager;
import org.jspecify.annotations.Nullable;

/** Refuses a James whose insides the plugin does not know. */
public final class JamesVersion {
  private static final List<String> SUPPORTED = List.of("3.8", "3.9");

  /** Classes that the plugin builds on and that earlier versions lack. */
  private static final List<String> NEEDED =
      List.of(
          "org.apache.james.mailbox.model.SearchQuery$SubjectCriterion",
          "org.apache.james.utils.UserDefinedStartable");

  private JamesVersion() {}

  public static void requireSupported() {
    requireSupported(
        MailboxManager.class.getPackage().getImplementationVersion(),
        MailboxManager.class.getClassLoader());
    try {
      ImapTransport.channelField();
      ImapTransport.bufferField();
    } catch (NoSuchFieldException e) {
      throw unsupported("has another IMAP reader");
    }
  }

  /** The version is null where James was built without manifests, or merged into one jar. */
  static void requireSupported(@Nullable String version, ClassLoader james) {
    if (version != null && SUPPORTED.stream().noneMatch(line -> version.startsWith(line + "."))) {
      throw unsupported("is " + version);
    }
    for (String name : NEEDED) {
      if (james.getResource(name.replace('.', '/') + ".class") == null) {
        throw unsupported("lacks " + name);
      }
    }
  }

  private static IllegalStateException unsupported(String reason) {
    return new IllegalStateException(
        "casemap supports Apache James "
            + String.join(" and ", SUPPORTED)
            + ", but this James "
            + reason);
  }
}
