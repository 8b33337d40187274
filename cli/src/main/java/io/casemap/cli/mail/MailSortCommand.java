package io.casemap.cli.mail;

import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sort",
    description = "List the messages in order.",
    footer = {"  casemap mail sort --by 'subject, reverse date' inbox.mbox"})
final class MailSortCommand implements Action {
  @Mixin private MailOptions options;

  @Option(
      names = "--by",
      paramLabel = "CRITERIA",
      description =
          "Any of arrival, cc, date (default), displayfrom, displayto, from, size, subject and to, each optionally after 'reverse'.")
  private String criteria = "date";

  @Override
  public int run(Terminal terminal) throws IOException {
    options.list(terminal, criteria, null);
    return 0;
  }
}
