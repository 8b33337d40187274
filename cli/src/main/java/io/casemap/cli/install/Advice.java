package io.casemap.cli.install;

import io.casemap.cli.install.ServerConfiguration.Search;
import io.casemap.mail.internal.text.MailRules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Says what the plugin changes on a particular server, and which setting helps. */
final class Advice {
  private Advice() {}

  /** Takes the plugin's settings as they will be after the install. */
  static List<String> on(ServerConfiguration james, Map<String, String> settings) {
    boolean indexed = !settings.getOrDefault("index", "none").equals("none");
    boolean leftToJames = settings.getOrDefault("search.body", "scan").equals("index");
    List<String> notes = new ArrayList<>();
    if (!indexed && !leftToJames && james.search() != Search.SCANNING) {
      notes.add(slowerSearch(james));
    }
    if (leftToJames && james.search() == Search.OFF) {
      notes.add(
          "search.body=index leaves BODY and TEXT to James, whose search of bodies is turned off."
              + " With search.body=scan the plugin reads the messages.");
    }
    boolean readsDocuments = readsDocuments(settings);
    if (!leftToJames && !readsDocuments && james.searchesAttachments()) {
      notes.add(
          "James searches attachments with Tika. With the plugin, IMAP's TEXT no longer finds words inside PDF and Office files, only their names. To go on finding them, install with --set search.attachments=all.");
    }
    if (readsDocuments && !indexed && !leftToJames) {
      notes.add(
          "With search.attachments=all and no index, a search extracts each document again once its text has left the cache. With index="
              + (james.mayHaveSeveralNodes() ? "opensearch" : "lucene")
              + " it is extracted once.");
    }
    if (indexed && james.encryptsMail()) {
      notes.add(
          "James encrypts stored mail, but the plugin's index is not encrypted, and the text of mail"
              + " can be read back from it. Keep it on an encrypted disk, or set index=none.");
    }
    if (james.servesJmap()
        && !settings.getOrDefault("jmap.search", "james").strip().equals("casemap")) {
      notes.add(
          "JMAP is on. It goes on searching and sorting with James's own search, without the collation, so JMAP and IMAP clients can get different answers. Set jmap.search=casemap to give them the same.");
    }
    notes.addAll(james.doubts());
    return notes;
  }

  /** A value with ${...} counts as "all", since only James can expand it. */
  static boolean readsDocuments(Map<String, String> settings) {
    return settings.getOrDefault(MailRules.ATTACHMENTS, "").matches("(?is)\\s*all\\s*|.*\\$\\{.*");
  }

  private static String slowerSearch(ServerConfiguration james) {
    boolean hasIndex = james.search() != Search.OFF;
    String today =
        hasIndex
            ? "James answers IMAP's BODY and TEXT from its own "
                + (james.search() == Search.LUCENE ? "Lucene" : "OpenSearch")
                + " index."
            : "James's own search of bodies is turned off.";
    return today
        + " With the plugin, each BODY or TEXT search reads every message of the mailbox, which"
        + " can take many seconds. The plugin's own index avoids that: set "
        + (james.mayHaveSeveralNodes() ? "index=opensearch and index.url." : "index=lucene.")
        + (james.encryptsMail() ? " James's encryption of mail does not cover that index." : "")
        + (hasIndex
            ? " Or set search.body=index, to leave those two keys to James, without the collation."
            : "");
  }

  /** What an uninstall cannot mend, since it is in James's database. */
  static List<String> onRemoval(Path directory) {
    return ServerConfiguration.usesRabbitMq(directory)
        ? List.of(
            "If casemap 1.1.0 ever rebuilt the index, James has kept a task of the type"
                + " casemap-index-rebuild, and without the plugin WebAdmin's GET /tasks answers 500."
                + " This request to WebAdmin cures that, before or after the restart:\n"
                + "curl -X DELETE 'http://HOST:PORT/tasks?olderThan=1s'\n"
                + "It removes the records of all finished tasks. \"Remove\" in docs/james.md shows"
                + " how to remove only casemap's, and one that never finished.")
        : List.of();
  }
}
