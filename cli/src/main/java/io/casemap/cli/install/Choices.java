package io.casemap.cli.install;

import io.casemap.cli.install.ServerConfiguration.Search;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.settings.internal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Chooses the settings that keep what a server's users had. The admin's own always win. */
final class Choices {
  record Choice(String key, String value, String reason) {
    /** Without a password. */
    @Override
    public String toString() {
      return Secrets.hide(key + "=" + value) + " (" + reason + ")";
    }
  }

  private final ServerConfiguration james;
  private final Map<String, String> admins;
  private final List<Choice> chosen = new ArrayList<>();

  private Choices(ServerConfiguration james, Map<String, String> admins) {
    this.james = james;
    this.admins = admins;
  }

  /** Those that the admin's settings leave open. */
  static List<Choice> on(ServerConfiguration james, Map<String, String> admins) {
    Choices choices = new Choices(james, admins);
    choices.chooseAll();
    return choices.chosen;
  }

  private void chooseAll() {
    boolean leftToJames = Values.mayBe(admin("search.body"), "index");
    if (!leftToJames) {
      chooseIndex();
    }
    // James's Lucene takes a search string for the start of one term, so it has no words.
    if (james.hasOpenSearch()) {
      add("search.words", "true", "James's OpenSearch finds words in any order");
      if (admin("profile").isEmpty()) {
        add("search.markup", "false", "James's OpenSearch does not search HTML tags");
      }
    }
    if (james.servesJmap()) {
      add("jmap.search", "casemap", "JMAP is on, and is to give the same answers as IMAP");
    }
    if (james.searchesAttachments() && !leftToJames) {
      add(MailRules.ATTACHMENTS, "all", "James finds words in PDF and Office files, with Tika");
    }
  }

  private void chooseIndex() {
    boolean keepsText = james.search() == Search.OPENSEARCH || james.search() == Search.LUCENE;
    if (admin("index").isEmpty() && james.encryptsMail() && !keepsText) {
      add("index", "none", "James encrypts mail, and an index would hold its text unencrypted");
    } else if (james.search() == Search.UNKNOWN) {
      add("index", "lucene", "only James can tell whether it has OpenSearch");
    } else if (!james.hasOpenSearch()) {
      add("index", "lucene", "James has no OpenSearch, so the index is a folder");
    } else if (admin("index").matches("|opensearch")) {
      chooseOpenSearch();
    }
  }

  private void chooseOpenSearch() {
    if (!admin("index.url").isEmpty()) {
      // James's account is for James's cluster, which this may not be.
      add("index", "opensearch", "index.url is set");
      return;
    }
    try {
      List<Choice> connection = new OpenSearchConnection(james, admins).settings();
      add("index", "opensearch", "James is connected to OpenSearch");
      connection.forEach(choice -> add(choice.key, choice.value, choice.reason));
    } catch (NotUnderstood e) {
      add("index", "lucene", "James's OpenSearch cannot be shared: " + e.getMessage());
    }
  }

  private String admin(String key) {
    return admins.getOrDefault(key, "").strip();
  }

  private void add(String key, String value, String reason) {
    if (admin(key).isEmpty()) {
      chosen.add(new Choice(key, value, reason));
    }
  }
}
