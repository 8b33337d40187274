package io.casemap.cli.mail;

import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.ThreadAlgorithm;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "thread",
    description = "List the messages as threads.",
    footer = {
      "  casemap mail thread inbox.mbox",
      "  casemap mail thread --algorithm orderedsubject --json ~/Maildir"
    })
final class MailThreadCommand implements Action {

  @Mixin private MailOptions options;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "references (default), refs or orderedsubject.")
  private ThreadAlgorithm algorithm = ThreadAlgorithm.REFERENCES;

  @Override
  public int run(Terminal terminal) throws IOException {
    options.list(terminal, null, algorithm);
    return 0;
  }
}
