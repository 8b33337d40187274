package io.casemap.cli.sieve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.casemap.cli.stores.StoredMail;
import io.casemap.cli.terminal.Terminal;
import io.casemap.sieve.TracedTest;
import io.casemap.sieve.internal.delivery.Outcome;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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
  private @Nullable JsonFactory factory;

  private interface JsonFields {
    void write(JsonGenerator json) throws IOException;
  }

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
      printJson(terminal, out -> write(out, mail, subject, tests, outcome));
      return;
    }
    String heading = mail.number() + "  " + subject;
    String origin = mail.origin().obvious() ? "" : "  (" + mail.origin() + ")";
    if (!trace) {
      terminal.println(Terminal.escape(heading + "  ->  " + describe(outcome) + origin));
      return;
    }
    terminal.println(Terminal.escape(heading + origin));
    for (TracedTest test : tests) {
      String place = (test.script().isEmpty() ? "" : test.script() + ", ") + "line " + test.line();
      terminal.println(
          Terminal.escape(
              "  " + place + ": " + (test.result() ? "true   " : "false  ") + test.text()));
      if (!test.comparator().isEmpty() || !test.values().isEmpty()) {
        terminal.println(Terminal.escape("    " + evidence(test)));
      }
    }
    terminal.println(Terminal.escape("  ->  " + describe(outcome)));
  }

  void finish(Terminal terminal) throws IOException {
    List<Map.Entry<String, Integer>> rows = new ArrayList<>(counts.entrySet());
    rows.sort(Map.Entry.<String, Integer>comparingByValue().reversed());
    int width = Integer.toString(messages).length();
    for (Map.Entry<String, Integer> row : rows) {
      if (json) {
        printJson(
            terminal,
            out -> {
              out.writeStringField("action", row.getKey());
              out.writeNumberField("messages", row.getValue());
            });
      } else {
        terminal.println(
            Terminal.escape(
                String.format(Locale.ROOT, "%" + width + "d  %s", row.getValue(), row.getKey())));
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

  private static void write(
      JsonGenerator out, StoredMail mail, String subject, List<TracedTest> tests, Outcome outcome)
      throws IOException {
    out.writeNumberField("number", mail.number());
    out.writeStringField("file", mail.origin().file());
    out.writeStringField("folder", mail.origin().folder());
    out.writeStringField("subject", subject);
    out.writeArrayFieldStart("tests");
    for (TracedTest test : tests) {
      out.writeStartObject();
      out.writeStringField("script", test.script());
      out.writeNumberField("line", test.line());
      out.writeStringField("test", test.text());
      out.writeBooleanField("result", test.result());
      out.writeStringField("comparator", test.comparator());
      writeList(out, "values", test.values());
      out.writeStringField("key", test.key().orElse(null));
      out.writeEndObject();
    }
    out.writeEndArray();
    writeList(out, "actions", outcome.done());
    writeList(out, "errors", outcome.faults());
  }

  private static void writeList(JsonGenerator out, String name, List<String> texts)
      throws IOException {
    out.writeFieldName(name);
    out.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private void printJson(Terminal terminal, JsonFields fields) throws IOException {
    if (factory == null) {
      factory = new JsonFactory();
    }
    StringWriter line = new StringWriter();
    try (JsonGenerator out = factory.createGenerator(line)) {
      out.writeStartObject();
      fields.write(out);
      out.writeEndObject();
    }
    terminal.println(Terminal.escape(line.toString()));
  }
}
