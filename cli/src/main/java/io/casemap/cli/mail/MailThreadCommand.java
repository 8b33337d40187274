package io.casemap.cli.mail;

import io.casemap.Collation;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.ThreadNode;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.order.Threader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
  private static final int DEEPEST_INDENT = 16;

  @Mixin private MailOptions options;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "references (default), refs or orderedsubject.")
  private ThreadAlgorithm algorithm = ThreadAlgorithm.REFERENCES;

  private record Entry(MailRow row, int depth) {}

  @Override
  public int run(Terminal terminal) throws IOException {
    Collation collation = options.collation();
    List<ThreadFacts> facts = new ArrayList<>();
    List<MailRow> rows = new ArrayList<>();
    options.read(
        terminal,
        (mail, message) -> {
          facts.add(ThreadFacts.of(message, collation));
          rows.add(MailRow.of(mail, message));
        });
    int number = 0;
    for (ThreadNode<MailRow> thread : Threader.thread(algorithm, facts, rows::get)) {
      number++;
      List<Entry> entries = new ArrayList<>();
      thread.walk(
          (node, depth) -> node.message().ifPresent(row -> entries.add(new Entry(row, depth))));
      for (Entry entry : entries) {
        // Replies whose parent is missing get a corner of their own, to part them from the row
        // above.
        String corner = entry.equals(entries.get(0)) ? "┌ " : "└ ";
        String indent =
            entry.depth == 0 ? "" : "  ".repeat(Math.min(entry.depth, DEEPEST_INDENT) - 1) + corner;
        options.print(terminal, entry.row, indent, Map.of("thread", number, "depth", entry.depth));
      }
    }
    return 0;
  }
}
