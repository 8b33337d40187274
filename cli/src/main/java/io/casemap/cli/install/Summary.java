package io.casemap.cli.install;

import io.casemap.cli.install.ServerConfiguration.Search;
import io.casemap.settings.internal.Settings;
import java.util.ArrayList;
import java.util.List;

/** What an install means for the users of a particular server. */
final class Summary {
  private Summary() {}

  static String gains(SettingsPlan plan, ServerConfiguration james, boolean runsSieve) {
    return "Users gain exact search, sorting and threading in every language, over IMAP"
        + (james.servesJmap() && plan.settings().servesJmap()
            ? ", and the same search over JMAP."
            : ".")
        + (runsSieve ? " Sieve gains the collations and the common extensions." : "");
  }

  /** How searches differ from James's own, a sentence each. */
  static List<String> changes(Settings settings, ServerConfiguration james) {
    List<String> changes = new ArrayList<>();
    if (james.hasOpenSearch()) {
      changes.add("A search matches parts of words: \"cat\" now also finds \"category\".");
      if (!settings.searchesWords()) {
        changes.add("In IMAP, several words must now stand together, in that order.");
      }
      if (settings.mailRules().searchesMarkup()) {
        changes.add("IMAP now also searches HTML tags.");
      }
    } else if (james.search() == Search.LUCENE) {
      changes.add("A search matches inside words: \"cat\" now also finds \"bobcat\".");
    }
    // These two compare in upper case. James's OpenSearch never found it.
    boolean foundIt = james.search() == Search.SCANNING || james.search() == Search.LUCENE;
    if (foundIt && !settings.defaultComparator().contains("Straße", "STRASSE")) {
      changes.add("STRASSE no longer finds Straße; --profile forgiving keeps that.");
    }
    return changes;
  }
}
