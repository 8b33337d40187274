package io.casemap.cli.install;

import io.casemap.cli.install.Installation.Choosing;
import io.casemap.cli.install.Installation.Finding;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description =
        "Say for each part of the install whether it is in place, and what the plugin changes on"
            + " this server. Exits with 1 if a part is not in place.",
    footer = {"  casemap james check /opt/james"})
final class CheckCommand implements Action {
  @Option(names = "--james", paramLabel = "VERSION", description = JamesCommand.VERSION)
  private @Nullable String james;

  @Parameters(paramLabel = "DIR", description = JamesCommand.DIRECTORY)
  private Path directory;

  @Override
  public int run(Terminal terminal) throws IOException {
    JamesFolder folder = new JamesFolder(directory);
    JamesVersion version = JamesVersion.of(directory, james);
    Installation installation =
        new Installation(folder, version, Jars.ownPlugin(), Map.of(), Choosing.NEVER);
    List<Finding> findings = installation.findings();
    for (Finding finding : findings) {
      String state = finding.state().name().toLowerCase(Locale.ROOT).replace('_', ' ');
      String detail = finding.detail().isEmpty() ? "" : " (" + finding.detail() + ")";
      String part = Terminal.escape(finding.file() + ": " + finding.purpose() + detail);
      terminal.printFormatted("%-11s %s", state, part);
    }
    Notes.print(terminal, "note", installation.advice().notes());
    boolean complete = findings.stream().allMatch(Finding::isFine);
    terminal.printFormatted(
        complete
            ? "casemap is installed for James %s."
            : "The install for James %s is not complete; run 'casemap james install'.",
        version);
    terminal.flush();
    JavaVersion.warning(directory, version).ifPresent(terminal::warn);
    return complete ? 0 : NO_MATCH;
  }
}
