package io.casemap.cli.install;

import static java.util.stream.Collectors.joining;

import io.casemap.cli.install.ServerConfiguration.Search;
import io.casemap.settings.internal.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What an install means for a particular server and its users, and what it keeps from them. */
record Advice(
    JamesFolder folder,
    ServerConfiguration james,
    SettingsPlan plan,
    boolean isFirst,
    boolean runsSieve,
    boolean replacesPlugin) {
  private static final String LMTP_HANDLERS =
      "org.apache.james.lmtpserver.MailetContainerCmdHandlerLoader";

  static final String LMTP =
      "Sieve does not run for mail that arrives by LMTP, whose default handlers skip all mailets."
          + " To route that mail through them, relaying included, give the listener in"
          + " conf/lmtpserver.xml this in place of its own chain:\n"
          + (" <handlerchain coreHandlersPackage=\"" + LMTP_HANDLERS + "\">\n")
          + ("   <handler class=\"" + LMTP_HANDLERS + "\"/>\n")
          + " </handlerchain>";

  /** What the install gives, costs and changes, a few sentences each. */
  List<String> summary() throws IOException {
    List<String> summary = new ArrayList<>();
    if (isFirst) {
      boolean jmap = james.servesJmap() && plan.settings().servesJmap();
      summary.add(
          "Users gain exact search, sorting and threading in every language, over IMAP"
              + (jmap ? ", and the same search over JMAP." : ".")
              + (runsSieve ? " Sieve gains the collations and the common extensions." : ""));
    }
    if (plan.hasIndex()) {
      summary.add(new Indexes(folder).outlook(plan.settings(), isFirst, replacesPlugin));
    }
    if (isFirst) {
      summary.add(changesToSearch(plan.settings()));
    }
    return summary;
  }

  private String changesToSearch(Settings settings) {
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
    return String.join(" ", changes);
  }

  /** What the admin should know of this server and these settings, a sentence or a few each. */
  List<String> notes() throws IOException {
    boolean leftToJames = !plan.settings().scansBodies();
    boolean scans = !plan.hasIndex() && !leftToJames;
    List<String> notes = new ArrayList<>();
    if (scans && (james.search() != Search.SCANNING || plan.readsDocuments())) {
      notes.add(
          "Without an index of casemap's, each BODY or TEXT search reads every message of the"
              + " mailbox, which can take many seconds.");
    }
    if (leftToJames && james.search() == Search.OFF) {
      notes.add(
          "search.body=index leaves BODY and TEXT to James, whose search of bodies is turned off."
              + " With search.body=scan the plugin reads the messages.");
    }
    if (!leftToJames && !plan.readsDocuments() && james.searchesAttachments()) {
      notes.add(
          "James finds words in PDF and Office files, but casemap needs search.attachments=all.");
    }
    if (plan.hasIndex() && james.encryptsMail()) {
      notes.add(
          "James encrypts stored mail, but the plugin's index is not encrypted, and the text of mail"
              + " can be read back from it. Keep it on an encrypted disk, or set index=none.");
    }
    notes.addAll(james.doubts());
    notes.addAll(new Indexes(folder).leftBehind(replacesPlugin));
    if (runsSieve && james.skipsSieveForLmtp()) {
      notes.add(LMTP);
    }
    if (!plan.offered().isEmpty()) {
      notes.add(adoption());
    }
    return notes;
  }

  /** The command is whole, since casemap is seldom on the PATH. It names no value. */
  private String adoption() throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return "A first install on this server would also set these. To adopt them, run the last line.\n"
        + plan.offered().stream().map(choice -> " " + choice + "\n").collect(joining())
        + (" " + quoted(java) + " -jar " + quoted(JamesJars.command()))
        + (" james install --adopt --james " + james.version + " " + quoted(folder.directory()));
  }

  /** For a POSIX shell. */
  private static String quoted(Path path) {
    String name = path.toAbsolutePath().toString();
    return name.matches("[\\w./-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
  }
}
