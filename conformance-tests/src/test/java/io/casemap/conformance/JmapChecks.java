package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** A suite's IMAP commands, each asked as an Email/query. */
final class JmapChecks {
  private static final String SORT = "SORT (SUBJECT) UTF-8 ALL";
  private static final Pattern SEARCH =
      Pattern.compile(
          "SEARCH (?:CHARSET UTF-8 )?(?:(?<message>\\d+) )?"
              + "(?<key>SUBJECT|FROM|TO|CC|BODY) \"(?<text>[^\"\\\\]+)\"");
  private static final Pattern EMAIL_ID = Pattern.compile("\\* (\\d+) FETCH .*EMAILID \\(([^)]+)");

  private final Jmap jmap;
  private final String inMailbox;
  private final Map<String, Integer> numbersOfIds;

  private JmapChecks(Imap imap, Jmap jmap) throws Exception {
    this.jmap = jmap;
    inMailbox = "inMailbox: '" + imap.mailboxId(ImapChecks.MAILBOX) + "'";
    numbersOfIds =
        EMAIL_ID
            .matcher(String.join("\n", imap.ok("FETCH 1:* (EMAILID)")))
            .results()
            .collect(
                Collectors.toMap(line -> line.group(2), line -> Integer.valueOf(line.group(1))));
  }

  static Stream<DynamicTest> start(Suite suite, Endpoints server) throws Exception {
    try (Imap imap = ImapChecks.load(suite, server)) {
      JmapChecks checks =
          new JmapChecks(imap, new Jmap(server.jmapPort().orElseThrow(), imap.user));
      return suite.checks().stream()
          .map(check -> dynamicTest(ImapChecks.name(check), () -> checks.run(check)));
    }
  }

  private void run(JsonObject check) throws Exception {
    String command = Suite.required(check, "command");
    List<Integer> expected = Imap.numbersIn(Suite.required(check, "expect"));
    if (command.equals(SORT)) {
      String sort = "sort: [{property: subject, collation: 'i;unicode-casemap'}]";
      assertThat(numbers("filter: {" + inMailbox + "}, " + sort)).isEqualTo(expected);
      return;
    }
    Matcher search = SEARCH.matcher(command);
    assertThat(search.matches()).as("a command that JMAP can ask").isTrue();
    // RFC 8621 section 4.4.1: quotes make several words a phrase.
    String text = search.group("text").replaceFirst("^.* .*$", "\"$0\"");
    String condition =
        search.group("key").toLowerCase(Locale.ROOT) + ": " + new JsonPrimitive(text);
    String only = search.group("message");
    assertThat(numbers("filter: {" + inMailbox + ", " + condition + "}"))
        .filteredOn(number -> only == null || number == Integer.parseInt(only))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  /** Asks page by page, since the server limits an answer's length. */
  private List<Integer> numbers(String arguments) throws Exception {
    List<Integer> numbers = new ArrayList<>();
    while (true) {
      List<String> page = jmap.query(arguments + ", position: " + numbers.size());
      if (page.isEmpty()) {
        return numbers;
      }
      assertThat(numbersOfIds).containsKeys(page.toArray(String[]::new));
      page.forEach(id -> numbers.add(numbersOfIds.get(id)));
      assertThat(numbers).doesNotHaveDuplicates();
    }
  }
}
