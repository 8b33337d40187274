package io.casemap.cli.sieve;

import io.casemap.cli.stores.StoredMail;
import io.casemap.cli.terminal.JsonObject;
import io.casemap.cli.terminal.Terminal;
import io.casemap.sieve.TracedTest;
import io.casemap.sieve.internal.delivery.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** Prints what became of each message and why, or how many messages got each action. */
final class Report {
  private static final String FAILED = "(the script failed)";

  @Option(names = "--trace", description = "Also print each test that ran, and what it compared.")
  private boolean trace;

  @Option(names = "--json", description = "Print the trace, or the summary, as JSON Lines.")
  private boolean json;

  @Option(
      names = "--summary",
      description = "Print how many messages get each action, instead of each message.")
  private boolean summary;

  private final Map<String, Integer> counts = new TreeMap<>();
  private int messages;

  boolean wantsTests() {
    return trace || (json && !summary);
  }

  void add(
      Terminal terminal, StoredMail mail, String subject, List<TracedTest> tests, Outcome outcome)
      throws IOException {
    if (summary) {
      messages++;
      outcome.done().forEach(action -> counts.merge(action, 1, Integer::sum));
      if (!outcome.faults().isEmpty()) {
        counts.merge(FAILED, 1, Integer::sum);
      }
      if (!trace) {
        return;
      }
    }
    if (json) {
      mail.origin()
          .asJson(mail.number())
          .put("subject", subject)
          .put("tests", tests.stream().map(Report::asJson).toList())
          .put("actions", outcome.done())
          .put("errors", outcome.faults())
          .printTo(terminal);
      return;
    }
    String heading = mail.number() + "  " + subject;
    String origin = mail.origin().isOnlyFile() ? "" : "  (" + mail.origin() + ")";
    if (!trace) {
      terminal.printEscaped(heading + "  ->  " + describe(outcome) + origin);
      return;
    }
    terminal.printEscaped(heading + origin);
    for (TracedTest test : tests) {
      String place = (test.script().isEmpty() ? "" : test.script() + ", ") + "line " + test.line();
      terminal.printEscaped(
          "  " + place + ": " + (test.result() ? "true   " : "false  ") + test.text());
      if (!test.comparator().isEmpty() || !test.values().isEmpty()) {
        terminal.printEscaped("    " + evidence(test));
      }
    }
    terminal.printEscaped("  ->  " + describe(outcome));
  }

  void finish(Terminal terminal) throws IOException {
    List<Map.Entry<String, Integer>> rows = new ArrayList<>(counts.entrySet());
    rows.sort(Map.Entry.<String, Integer>comparingByValue().reversed());
    int width = Integer.toString(messages).length();
    for (Map.Entry<String, Integer> row : rows) {
      if (json) {
        new JsonObject()
            .put("action", row.getKey())
            .put("messages", row.getValue())
            .printTo(terminal);
      } else {
        terminal.printFormatted(
            "%" + width + "d  %s", row.getValue(), Terminal.escape(row.getKey()));
      }
    }
    if (summary && !json) {
      terminal.println(messages + (messages == 1 ? "  message in all" : "  messages in all"));
    }
  }

  private static String evidence(TracedTest test) {
    String values =
        test.values().stream().map(value -> '"' + value + '"').collect(Collectors.joining(", "));
    if (test.comparator().isEmpty()) {
      return "found " + values;
    }
    return test.comparator()
        + ": "
        + test.key()
            .map(key -> values + " matches \"" + key + '"')
            .orElse(values.isEmpty() ? "there is no value" : "no key matches " + values);
  }

  private static String describe(Outcome outcome) {
    String done = String.join("; ", outcome.done());
    if (outcome.faults().isEmpty()) {
      return done;
    }
    String link = done.endsWith("keep") ? ", because" : ", but";
    return done + link + " the script failed: " + String.join("; ", outcome.faults());
  }

  private static JsonObject asJson(TracedTest test) {
    return new JsonObject()
        .put("script", test.script())
        .put("line", test.line())
        .put("test", test.text())
        .put("result", test.result())
        .put("comparator", test.comparator())
        .put("values", test.values())
        .put("key", test.key().orElse(null));
  }
}
