package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How much of the storage a search reads, and how much of it at once. */
class ReadingIT {
  /** Sends each command on a connection of its own, all before any reply is read. */
  private static List<String> atOnce(James james, String user, List<String> commands)
      throws Exception {
    List<Imap> connections = new ArrayList<>();
    for (int i = 0; i < commands.size(); i++) {
      connections.add(new Imap(james, user).with(List.of()));
    }
    for (int i = 0; i < commands.size(); i++) {
      connections.get(i).write("a " + commands.get(i) + "\r\n");
    }
    List<String> answers = new ArrayList<>();
    for (Imap imap : connections) {
      try (imap) {
        answers.add(Imap.answerIn(imap.readThrough("a ")));
      }
    }
    return answers;
  }

  @Test
  void firstSortsShareTheHeadersAndASearchReadsOnlyItsCandidates() throws Exception {
    James james = James.withPlugin();
    try (Imap imap = new Imap(james).with(Messages.varied(100))) {
      imap.ok("COPY 1:100 INBOX");
      imap.ok("COPY 1:200 INBOX");
      long headers = james.admin.metric("casemap.cache.misses");
      assertThat(atOnce(james, imap.user, Collections.nCopies(5, "SORT (SUBJECT) UTF-8 ALL")))
          .containsOnly(imap.answer("SORT (SUBJECT) UTF-8 ALL"));
      assertThat(james.admin.metric("casemap.cache.misses")).isEqualTo(headers + 400);

      String even =
          IntStream.rangeClosed(1, 200).mapToObj(i -> "" + 2 * i).collect(Collectors.joining(","));
      imap.ok("STORE " + even + " +FLAGS.SILENT (\\Seen)");
      long bodies = james.admin.metric("casemap.messages.scanned");
      assertThat(imap.numbers("SEARCH UNSEEN NOT BODY absent")).hasSize(200);
      assertThat(james.admin.metric("casemap.messages.scanned")).isEqualTo(bodies + 200);
    }
  }

  @Test
  void searchesOfLargeMessagesWaitForEachOther() throws Exception {
    James james = James.withPlugin();
    String large =
        "Content-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n\r\nneedle\r\n--b\r\n\r\n"
            + ("x".repeat(98) + "\r\n").repeat(50_000);
    try (Imap imap = new Imap(james).with(Collections.nCopies(12, large))) {
      assertThat(
              atOnce(
                  james, imap.user, Collections.nCopies(20, "SEARCH RETURN (COUNT) BODY NEEDLE")))
          .containsOnly("* ESEARCH (TAG \"a\") COUNT 12");
      imap.ok("STORE 1:* +FLAGS (\\Deleted)");
      imap.ok("CLOSE");
    }
  }
}
