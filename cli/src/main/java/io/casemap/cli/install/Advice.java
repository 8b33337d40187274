package io.casemap.cli.install;

import static java.util.stream.Collectors.joining;

import io.casemap.cli.install.Choices.Choice;
import io.casemap.cli.install.ServerConfiguration.Search;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Warns where the settings or the server keep something from users. */
final class Advice {
  private static final String LMTP_HANDLERS =
      "org.apache.james.lmtpserver.MailetContainerCmdHandlerLoader";

  static final String LMTP =
      "Sieve does not run for mail that arrives by LMTP, whose default handlers skip all mailets."
          + " To route that mail through them, relaying included, give the listener in"
          + " conf/lmtpserver.xml this in place of its own chain:\n"
          + (" <handlerchain coreHandlersPackage=\"" + LMTP_HANDLERS + "\">\n")
          + ("   <handler class=\"" + LMTP_HANDLERS + "\"/>\n")
          + " </handlerchain>";

  private Advice() {}

  static List<String> on(ServerConfiguration james, SettingsPlan plan) {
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
    return notes;
  }

  /** The command is whole, since casemap is seldom on the PATH. It names no value. */
  static String adoption(List<Choice> offered, Path directory, JamesVersion version)
      throws IOException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return "A first install on this server would also set these. To adopt them, run the last line.\n"
        + offered.stream().map(choice -> " " + choice + "\n").collect(joining())
        + (" " + quoted(java) + " -jar " + quoted(JamesJars.command()))
        + (" james install --adopt --james " + version + " " + quoted(directory));
  }

  /** For a POSIX shell. */
  private static String quoted(Path path) {
    String name = path.toAbsolutePath().toString();
    return name.matches("[\\w./-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
  }
}
