package io.casemap.cli.install;

import io.casemap.cli.install.Choices.Choice;
import io.casemap.cli.install.Installation.Choosing;
import io.casemap.cli.install.Installation.Finding;
import io.casemap.cli.install.Installation.State;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.SettingsOption;
import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "install",
    description =
        "Copy the plugin into a James's folder and edit its configuration. A first install also chooses the settings that suit the server.",
    footer = {
      "  casemap james install /opt/james",
      "  casemap james install --james 3.9 --profile forgiving --dry-run james"
    })
final class InstallCommand implements Action {
  @Option(names = "--james", paramLabel = "VERSION", description = JamesCommand.VERSION)
  private @Nullable String james;

  @Option(names = "--dry-run", description = "Print the edits as a diff, and change nothing.")
  private boolean dryRun;

  @Option(
      names = "--adopt",
      description = "Add the settings that a first install would choose, where you have set none.")
  private boolean adopt;

  @Mixin private SettingsOption settings;

  @Parameters(paramLabel = "DIR", description = JamesCommand.DIRECTORY)
  private Path directory;

  @Override
  public int run(Terminal terminal) throws IOException {
    JamesFolder folder = new JamesFolder(directory);
    JamesVersion version = JamesVersion.of(directory, james);
    Choosing choosing = adopt ? Choosing.ALWAYS : Choosing.AT_FIRST_INSTALL;
    Installation installation =
        new Installation(folder, version, Jars.ownPlugin(), settings.all(), choosing);
    installation.requirePossible();
    List<String> notes = installation.advice().notes();
    List<String> summary = List.of(String.join("\n", installation.advice().summary()));
    String where = "James " + version + " in " + Terminal.escape(directory.toString());
    if (installation.findings().stream().allMatch(Finding::isFine)) {
      terminal.println("casemap is already installed for " + where + ". Nothing changed.");
      Notes.print(terminal, "note", notes);
    } else if (dryRun) {
      for (ConfigFile file : folder.changed()) {
        for (String line : file.diff()) {
          terminal.println(Terminal.escapeKeepingTabs(line));
        }
      }
      terminal.println("A dry run for " + where + "; nothing changed. An install would leave:");
      listChanges(terminal, folder, installation, List.of());
      Notes.print(terminal, "note", notes);
      Notes.print(terminal, "summary", summary);
    } else {
      List<Path> oldJars = Jars.plugins(directory);
      installation.commit();
      terminal.println("Installed casemap for " + where + ":");
      listChanges(terminal, folder, installation, oldJars);
      Notes.print(terminal, "note", notes);
      Notes.print(terminal, "summary", summary);
      terminal.println("Restart James to make it take effect.");
      terminal.flush();
      warnOfOpenPassword(terminal, folder.file(Installation.SETTINGS));
    }
    terminal.flush();
    JavaVersion.warning(directory, version).ifPresent(terminal::warn);
    return 0;
  }

  private static void listChanges(
      Terminal terminal, JamesFolder folder, Installation installation, List<Path> oldJars)
      throws IOException {
    for (Finding jar : installation.findings()) {
      if (jar.file().startsWith(Jars.EXTENSIONS) && !jar.isFine()) {
        terminal.println(
            (jar.state() == State.MISSING ? "  copied    " : "  replaced  ") + jar.file());
      }
    }
    for (Path old : oldJars) {
      if (!Files.exists(old)) {
        terminal.println("  removed   " + Terminal.escape(folder.relative(old)));
      }
    }
    for (ConfigFile file : folder.changed()) {
      terminal.println((file.existed ? "  edited    conf/" : "  created   conf/") + file.name());
    }
    for (Choice choice : installation.chosen()) {
      terminal.println("  chose     " + Terminal.escape(choice.toString()));
    }
    for (Finding finding : installation.findings()) {
      if (finding.purpose().equals(JamesFolder.LEFTOVERS)) {
        terminal.println("  removed   " + JamesFolder.LEFTOVERS);
      } else if (finding.detail().equals(Installation.OFF)) {
        terminal.println(
            "  unchanged " + finding.file() + ": " + finding.purpose() + ": " + finding.detail());
      }
    }
  }

  private static void warnOfOpenPassword(Terminal terminal, ConfigFile file) throws IOException {
    if (Secrets.areIn(file.text) && file.permits(PosixFilePermission.OTHERS_READ)) {
      terminal.warn(file.path + ": holds a password, and everyone can read it; see chmod");
    }
  }
}
