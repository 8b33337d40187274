package io.casemap.cli.install;

import picocli.CommandLine.Command;

/** {@code casemap james}. */
@Command(
    name = "james",
    description = "Install the plugin in an Apache James server, check it, or take it out.",
    footer = {"  casemap james install /opt/james", "  casemap james check /opt/james"},
    subcommands = {InstallCommand.class, CheckCommand.class, UninstallCommand.class})
public final class JamesCommand {
  static final String DIRECTORY = "James's working directory, which holds conf/.";
  static final String VERSION = "3.8 or 3.9, where DIR has no jars of James to tell it by.";
}
