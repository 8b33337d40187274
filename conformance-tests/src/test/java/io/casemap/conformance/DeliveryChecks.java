package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * A Sieve rule files any mail once and unchanged. Each of a suite's messages is sent twice: one
 * copy is kept, the rule files the other, and the two must have the same octets.
 */
final class DeliveryChecks {
  private static final String RULE =
      "require \"fileinto\"; if header :contains \"X-Check\" \"file\" { fileinto \"Filed\"; }";
  private static final Pattern MARK = Pattern.compile("(?md)^X-Check: ((?:keep|file) \\d+)\r\n");
  private static final Pattern FIELD_NAME = Pattern.compile("(?md)^[\\w-]+:");
  private static final int SMTP_LINE_LIMIT = 998;

  /** Of the fields that the server put in front, it has only the names: their values hold times. */
  private record Copy(String mark, String folder, String octets) {}

  private DeliveryChecks() {}

  static Stream<DynamicTest> start(Suite suite, Endpoints server) throws Exception {
    List<String> messages = suite.messages();
    List<Integer> numbers =
        IntStream.rangeClosed(1, messages.size())
            .filter(number -> fitsSmtp(messages.get(number - 1)))
            .boxed()
            .toList();
    SieveChecks post = new SieveChecks(server, server.admin().newUser());
    try (ManageSieve sieve = new ManageSieve(server.sievePort()).login(post.user());
        Imap imap = server.login(post.user())) {
      sieve.activate("check", RULE);
      imap.ok("CREATE Filed");
    }
    for (int number : numbers) {
      post.send("X-Check: keep " + number + "\r\n" + messages.get(number - 1));
      post.send("X-Check: file " + number + "\r\n" + messages.get(number - 1));
      // This keeps each wait short, however long the suite is.
      if (number % 50 == 0) {
        server.awaitEmptyQueue();
      }
    }
    post.send("X-Check: last\r\n\r\n");
    post.awaitPlaces("HEADER X-Check last", 1);
    Map<String, List<Copy>> copies =
        Stream.concat(copiesIn("INBOX", post).stream(), copiesIn("Filed", post).stream())
            .collect(Collectors.groupingBy(Copy::mark));
    return numbers.stream()
        .map(
            number ->
                dynamicTest(
                    "message " + number,
                    () ->
                        check(
                            messages.get(number - 1),
                            copies.getOrDefault("keep " + number, List.of()),
                            copies.getOrDefault("file " + number, List.of()))));
  }

  private static boolean fitsSmtp(String message) {
    return Stream.of(message.split("\r\n")).allMatch(line -> line.length() <= SMTP_LINE_LIMIT);
  }

  private static void check(String sent, List<Copy> kept, List<Copy> filed) {
    assertThat(kept).extracting(Copy::folder).containsExactly("INBOX");
    assertThat(filed).extracting(Copy::folder).containsExactly("Filed");
    assertThat(filed.get(0).octets()).isEqualTo(kept.get(0).octets());
    // Stock James garbles a subject that is not ASCII.
    assertThat(sent.lines().takeWhile(line -> !line.isEmpty()))
        .filteredOn(line -> line.startsWith("Subject:"))
        .allSatisfy(subject -> assertThat(kept.get(0).octets()).contains(subject));
  }

  private static List<Copy> copiesIn(String folder, SieveChecks post) throws Exception {
    List<Copy> copies = new ArrayList<>();
    for (String stored : messagesIn(folder, post)) {
      Matcher mark = MARK.matcher(stored);
      // A notice of a script's error has no mark in its own header.
      if (mark.find() && !stored.substring(0, mark.start()).contains("\r\n\r\n")) {
        String added =
            FIELD_NAME
                .matcher(stored.substring(0, mark.start()))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining());
        copies.add(new Copy(mark.group(1), folder, added + stored.substring(mark.end())));
      }
    }
    return copies;
  }

  /** Connects again after a garbled reply: 3.9.0 at times sends a short FETCH out of order. */
  private static List<String> messagesIn(String folder, SieveChecks post) throws Exception {
    List<String> messages = new ArrayList<>();
    for (int attempt = 1; ; attempt++) {
      try (Imap imap = post.server().login(post.user())) {
        imap.readLiteralsAs(ISO_8859_1);
        imap.ok("EXAMINE " + folder);
        int count = imap.numbers("SEARCH ALL").size();
        while (messages.size() < count) {
          messages.add(fetch(imap, messages.size() + 1));
        }
        return messages;
      } catch (IOException garbled) {
        if (attempt == 10) {
          throw garbled;
        }
      }
    }
  }

  private static String fetch(Imap imap, int number) throws IOException {
    List<String> reply = imap.send("FETCH " + number + " (BODY.PEEK[])");
    for (int i = 0; i + 3 < reply.size(); i++) {
      if (reply.get(i).matches("\\* " + number + " FETCH .*\\{\\d+}")
          && reply.get(i + 2).endsWith(")")) {
        return reply.get(i + 1);
      }
    }
    throw new IOException("no message in the reply: " + reply);
  }
}
