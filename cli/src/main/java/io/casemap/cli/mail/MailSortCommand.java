package io.casemap.cli.mail;

import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.SortCriterion;
import io.casemap.mail.internal.order.SortProgram;
import io.casemap.mail.internal.order.SortValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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

  private record Entry(List<SortValue> values, MailRow row) {}

  @Override
  public int run(Terminal terminal) throws IOException {
    SortProgram program =
        new SortProgram(SortCriterion.parse(criteria.replace(',', ' ')), options.collation());
    List<Entry> entries = new ArrayList<>();
    options.read(
        terminal,
        (mail, message) ->
            entries.add(new Entry(program.valuesOf(message), MailRow.of(mail, message))));
    entries.sort(Comparator.comparing(Entry::values, program));
    for (Entry entry : entries) {
      options.print(terminal, entry.row, "", Map.of());
    }
    return 0;
  }
}
