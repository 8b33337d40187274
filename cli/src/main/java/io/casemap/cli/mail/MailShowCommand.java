package io.casemap.cli.mail;

import io.casemap.cli.stores.MailFiles;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.ReadableBody;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description =
        "Print a message as text. Name the same MAIL as in the search that gave its number.",
    footer = {"  casemap mail show 8 inbox.mbox"})
final class MailShowCommand implements Action {
  @Mixin private RulesOption rules;

  @Parameters(index = "0", paramLabel = "NUMBER", description = "From the column # of a list.")
  private int number;

  @Parameters(
      index = "1..*",
      paramLabel = "MAIL",
      defaultValue = "-",
      description = MailFiles.DESCRIPTION)
  private List<String> files;

  private int last;

  @Override
  public int run(Terminal terminal) throws IOException {
    if (number < 1) {
      throw new IllegalArgumentException("messages are numbered from 1");
    }
    MailFiles.read(
        terminal,
        files,
        mail -> {
          last = mail.number();
          if (last == number) {
            MailMessage message = new MailMessage(mail, rules.rules());
            String text =
                ReadableBody.heading(message, message.header()) + "\n\n" + ReadableBody.of(message);
            for (String line : text.lines().toList()) {
              terminal.println(Terminal.escapeKeepingTabs(line));
            }
            throw new MailFiles.Enough();
          }
        });
    if (last < number) {
      throw new IOException("there is no message " + number + ", only " + last);
    }
    return 0;
  }
}
