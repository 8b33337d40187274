package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoadIT {
  @Test
  void everyAnswerIsRightForItsConnectionsView() throws Exception {
    James james = James.withPlugin();
    ExecutorService threads = Executors.newCachedThreadPool();
    List<Future<?>> work = new ArrayList<>();
    for (String mark : List.of("é", "д")) {
      String user = james.admin.newUser();
      Imap writer = new Imap(james, user).with(List.of());
      Future<?> writing = threads.submit(() -> write(writer, mark));
      work.add(writing);
      for (int i = 0; i < 2; i++) {
        work.add(threads.submit(() -> read(new Imap(james, user), mark, writing)));
      }
    }
    for (Future<?> each : work) {
      each.get();
    }
    threads.shutdown();
  }

  /** A message's subject follows from its UID, so that readers can tell the right answers. */
  private static String subject(String mark, int uid) {
    return (uid % 3 == 0 ? mark : "x") + (uid * 7 % 10);
  }

  private static Void write(Imap imap, String mark) throws IOException {
    try (imap) {
      for (int uid = 1; uid <= 150; uid++) {
        imap.append("INBOX", Messages.withSubject(subject(mark, uid)));
        if (uid % 10 == 5) {
          imap.ok("UID STORE " + (uid - 2) + " +FLAGS (\\Deleted)");
          imap.ok("EXPUNGE");
        }
      }
    }
    return null;
  }

  private static Void read(Imap imap, String mark, Future<?> writing) throws IOException {
    try (imap) {
      imap.ok("SELECT INBOX");
      do {
        // This may report expunges. From here on the view can only grow.
        imap.ok("NOOP");
        List<String> sort = imap.ok("SORT (SUBJECT) UTF-8 ALL");
        List<String> search = imap.ok("SEARCH OR SUBJECT \"É\" BODY \"Д\"");
        assertThat(Stream.concat(sort.stream(), search.stream()))
            .noneMatch(line -> line.endsWith("EXPUNGE"));
        List<Integer> sorted = Imap.numbersIn(Imap.answerIn(sort));
        List<Integer> found = Imap.numbersIn(Imap.answerIn(search));
        Map<Integer, Integer> uids = uidsByNumber(imap);
        // A message that was expunged meanwhile has no UID any more, and may or may not be listed.
        assertThat(sorted.stream().filter(uids::containsKey).toList())
            .isEqualTo(
                uids.keySet().stream()
                    .filter(n -> n <= sorted.stream().mapToInt(i -> i).max().orElse(0))
                    .sorted(
                        Comparator.comparing(
                            n -> subject(mark, uids.get(n)), Collation.UNICODE_CASEMAP))
                    .toList());
        assertThat(found.stream().filter(uids::containsKey)).allMatch(n -> uids.get(n) % 3 == 0);
        assertThat(found)
            .containsAll(sorted.stream().filter(n -> uids.getOrDefault(n, 1) % 3 == 0).toList());
      } while (!writing.isDone());
      assertThat(imap.numbers("SEARCH SUBJECT \"" + (mark.equals("é") ? "д" : "é") + "\""))
          .as("the other user's mail")
          .isEmpty();
      assertThat(imap.numbers("UID SORT (SUBJECT) UTF-8 ALL")).hasSize(135);
    }
    return null;
  }

  private static Map<Integer, Integer> uidsByNumber(Imap imap) throws IOException {
    Map<Integer, Integer> uids = new TreeMap<>();
    Pattern.compile("\\* (\\d+) FETCH \\(UID (\\d+)\\)")
        .matcher(String.join("\n", imap.send("FETCH 1:* (UID)")))
        .results()
        .forEach(line -> uids.put(Integer.valueOf(line.group(1)), Integer.valueOf(line.group(2))));
    return uids;
  }

  @Test
  void othersChangesAreReportedAtTheRightMoment() throws Exception {
    List<String> messages = Stream.of("c", "b", "a").map(Messages::withSubject).toList();
    try (Imap imap = new Imap(James.withPlugin()).with(messages);
        Imap other = new Imap(James.withPlugin(), imap.user).with(List.of())) {
      imap.ok("SORT (SUBJECT) UTF-8 ALL");
      other.ok("STORE 1 +FLAGS (\\Deleted)");
      other.ok("EXPUNGE");
      other.append("INBOX", Messages.withSubject("ab"));
      assertThat(imap.ok("SORT (SUBJECT) UTF-8 ALL"))
          .containsSubsequence("* 4 EXISTS", "* SORT 3 4 2")
          .doesNotContain("* 1 EXPUNGE");
      assertThat(imap.ok("THREAD REFERENCES UTF-8 NOT SUBJECT a"))
          .contains("* THREAD (2)")
          .doesNotContain("* 1 EXPUNGE");
      assertThat(imap.ok("UID SORT (SUBJECT) UTF-8 2:3")).contains("* SORT 3 2", "* 1 EXPUNGE");
    }
  }

  @Test
  void anExistsThatJamesHasSentIsNotRepeated() throws Exception {
    try (Imap imap = new Imap(James.withPlugin()).with(List.of());
        Imap other = new Imap(James.withPlugin(), imap.user)) {
      imap.append("INBOX", Messages.withSubject("a"));
      assertThat(imap.ok("SEARCH ALL")).containsExactly("* SEARCH 1", "a OK SEARCH completed.");
      other.append("INBOX", Messages.withSubject("b"));
      assertThat(imap.ok("NOOP")).contains("* 2 EXISTS");
      assertThat(imap.ok("SEARCH ALL")).containsExactly("* SEARCH 1 2", "a OK SEARCH completed.");
    }
  }

  @Test
  void aStorageErrorGivesNoAndNoList() throws Exception {
    try (Imap imap = filled("failing", 5)) {
      for (String command :
          List.of(
              "SEARCH SUBJECT a",
              "SEARCH NOT BODY b",
              "SORT (DATE) UTF-8 ALL",
              "THREAD REFERENCES UTF-8 ALL")) {
        assertThat(imap.send(command)).singleElement().asString().startsWith("a NO");
      }
      assertThat(imap.numbers("SEARCH 1:2 SUBJECT a")).containsExactly(1, 2);
    }
  }

  @Test
  void aClientThatDisconnectsStopsItsSearch() throws Exception {
    James james = James.withFaultyStorage();
    try (Imap imap = filled("slow", 100)) {
      imap.write("a SEARCH BODY absent\r\n");
      Project.await("the search to start", () -> james.log().contains("slow: read"));
    }
    Project.await("the search to end", () -> james.log().contains("slow: ended"));
    assertThat(james.log()).contains("slow: ended by cancel");
  }

  @Test
  void aMessageThatCannotBeReadIsLeftOutAndReported() throws Exception {
    try (Imap imap = filled("lossy", 30)) {
      for (String keys : List.of("1:5 NOT BODY absent", "1:5 SUBJECT a")) {
        assertThat(imap.ok("SEARCH " + keys))
            .containsSubsequence(
                "* NO The answer is incomplete. Messages left out because they cannot be read: 1",
                "* SEARCH 1 3 4 5");
      }
      assertThat(imap.numbers("SORT (SUBJECT) UTF-8 1:7")).containsExactly(1, 3, 4, 5);
      assertThat(James.withFaultyStorage().admin.metric("casemap.messages.unreadable"))
          .isPositive();
      assertThat(imap.status("SEARCH BODY absent")).as("too many in a row").startsWith("a NO");
    }
  }

  @Test
  void aMessageThatOutlastsItsTimeGetsAClearNo() throws Exception {
    James james = James.withFaultyStorage();
    try (Imap slow = filled("endless", 3);
        Imap other = new Imap(james).with(List.of(Messages.withSubject("a")))) {
      slow.ok("SEARCH RETURN (SAVE) ALL");
      slow.write("a SEARCH RETURN (SAVE) BODY absent\r\n");
      assertThat(other.numbers("SEARCH NOT BODY absent")).containsExactly(1);
      assertThat(slow.readThrough("a "))
          .containsExactly(
              "a NO [LIMIT] Stopped at UID 2: one message took more than 5 s (limit.message.time)");
      assertThat(slow.numbers("SEARCH $")).isEmpty();
      assertThat(slow.numbers("SEARCH NOT UID 2 NOT BODY absent")).containsExactly(1, 3);
      Project.await(
          "its thread to be free", () -> james.admin.metric("casemap.searches.running") == 0);
    }
  }

  private static Imap filled(String mailbox, int count) throws Exception {
    Imap imap = new Imap(James.withFaultyStorage());
    imap.ok("CREATE " + mailbox);
    for (int i = 0; i < count; i++) {
      imap.append(mailbox, Messages.withSubject("a"));
    }
    imap.ok("SELECT " + mailbox);
    return imap;
  }
}
