package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** A suite's commands, sent to a mailbox that holds its messages. */
final class ImapChecks {
  static final String MAILBOX = "check";

  private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"");
  private static final Pattern WORD = Pattern.compile("[()]|[^\\s()]+");

  private ImapChecks() {}

  static Stream<DynamicTest> start(Suite suite, Endpoints server) throws Exception {
    Imap imap = load(suite, server);
    return suite.checks().stream()
        .map(check -> dynamicTest(name(check), () -> run(check, imap)))
        .onClose(imap::closeUnchecked);
  }

  /** A new user's connection, with the suite's mailbox selected. */
  static Imap load(Suite suite, Endpoints server) throws Exception {
    Imap imap = server.newUser();
    imap.ok("CREATE " + MAILBOX);
    List<String> messages = suite.messages();
    for (int i = 0; i < messages.size(); i++) {
      imap.append(MAILBOX, suite.date(i), messages.get(i));
    }
    imap.ok("SELECT " + MAILBOX);
    server.awaitIndex();
    return imap;
  }

  static String name(JsonObject check) {
    String command = Suite.required(check, "command");
    return check.has("group") ? check.get("group").getAsString() + ": " + command : command;
  }

  private static void run(JsonObject check, Imap imap) throws IOException {
    String expected = Suite.required(check, "expect");
    String status = check.has("status") ? check.get("status").getAsString() : "OK";
    // The suites' ESEARCH answers hold this tag.
    imap.write("t " + withLiterals(Suite.required(check, "command")) + "\r\n");
    List<String> reply = imap.readThrough("t ");
    assertThat(reply.remove(reply.size() - 1)).startsWith("t " + status + " ");
    if (!expected.isEmpty()) {
      assertThat(reply.stream().map(ImapChecks::normal)).contains(normal(expected));
    }
  }

  /** Clients send a string that is not ASCII as a literal. */
  private static String withLiterals(String command) {
    return QUOTED
        .matcher(command)
        .replaceAll(
            quoted ->
                Matcher.quoteReplacement(
                    quoted.group().matches("\\p{ASCII}*")
                        ? quoted.group()
                        : Wire.literal(quoted.group(1).replaceAll("\\\\([\"\\\\])", "$1"))));
  }

  /** Case and spacing mean nothing in a response, nor does the order of SEARCH's numbers. */
  private static String normal(String line) {
    List<String> words =
        new ArrayList<>(
            WORD.matcher(line.toUpperCase(Locale.ROOT)).results().map(MatchResult::group).toList());
    if (words.indexOf("SEARCH") == 1) {
      words.subList(2, words.size()).sort(null);
    }
    return String.join(" ", words);
  }
}
