package io.casemap.cli.install;

import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "uninstall",
    description = "Take the plugin and its edits out of a James's folder. Mail is left alone.",
    footer = {"  casemap james uninstall /opt/james"})
final class UninstallCommand implements Action {
  @Parameters(paramLabel = "DIR", description = JamesCommand.DIRECTORY)
  private Path directory;

  @Override
  public int run(Terminal terminal) throws IOException {
    JamesFolder folder = new JamesFolder(directory);
    ConfigFile settings = folder.file(Installation.SETTINGS);
    List<String> indexes = new Indexes(folder).all();
    List<String> done = uninstall(folder);
    String where = Terminal.escape(directory.toString());
    if (done.isEmpty()) {
      terminal.println("casemap is not installed in " + where + ". Nothing changed.");
      return 0;
    }
    terminal.println("Took casemap out of " + where + ":");
    for (String line : done) {
      terminal.println("  " + Terminal.escape(line));
    }
    if (Files.exists(settings.path)) {
      terminal.println(
          "Your settings remain in conf/" + settings.name() + "; James does not read it.");
    }
    for (String index : indexes) {
      terminal.println("The index remains " + Terminal.escape(index) + "; you can delete it.");
    }
    terminal.println("Mail is untouched. Restart James to make it take effect.");
    terminal.flush();
    terminal.warn(
        "a stored Sieve script that requires a comparator or extension of the plugin, such as"
            + " comparator-i;unicode-casemap or relational, will fail at each delivery."
            + " Its mail stays in INBOX. Have such scripts changed before the restart.");
    return 0;
  }

  /** Returns what was done, a line for each file. */
  static List<String> uninstall(JamesFolder folder) throws IOException {
    UndoRecord record = folder.record();

    for (String name : Installation.files()) {
      ConfigFile file = folder.file(name);
      if (file.existed && !name.equals(Installation.SETTINGS)) {
        file.text = record.undo(name, file.text);
      }
    }
    for (Part part : Parts.ALL) {
      ConfigFile file = folder.file(part.file());
      try {
        part.addition().of(file.text);
      } catch (NotUnderstood e) {
        // The admin's later edits depend on our line, so leave it to its removal below.
        file.text = file.before;
      }
    }
    // What is left was edited since, or was installed by hand.
    for (Part part : Parts.ALL) {
      ConfigFile file = folder.file(part.file());
      try {
        file.text = file.text.contains("casemap") ? part.removal().of(file.text) : file.text;
      } catch (NotUnderstood e) {
        String remedy = "Mend it, or take back this edit by hand: " + part.byHand();
        throw new IOException(
            file.path + ": " + e.getMessage() + ". " + remedy + ". Nothing was changed.", e);
      }
    }
    return folder.commitUninstall(record);
  }
}
