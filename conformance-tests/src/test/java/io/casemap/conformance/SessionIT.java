package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What one command leaves for the next: the state, the saved result, and the message numbers. */
class SessionIT {
  /** UIDs 3 to 8 have the numbers 1 to 6, and the subjects keep, junk, keep, junk, keep, junk. */
  private static Imap mailbox() throws Exception {
    Imap imap =
        Endpoints.withPlugin()
            .newUser()
            .with(
                IntStream.range(0, 8)
                    .mapToObj(i -> Messages.withSubject(i % 2 == 0 ? "keep" : "junk"))
                    .toList());
    imap.ok("STORE 1:2 +FLAGS (\\Deleted)");
    imap.ok("EXPUNGE");
    return imap;
  }

  private static List<String> fetched(Imap imap, String command) throws IOException {
    return imap.ok(command).stream().filter(line -> line.contains("FETCH (")).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SEARCH RETURN (SAVE) BODY junk",
        "UID SEARCH RETURN (SAVE) SUBJECT {4+}\r\njunk",
        "SORT RETURN (SAVE) (REVERSE DATE) UTF-8 BODY junk",
        "UID SORT RETURN (SAVE) (SUBJECT) UTF-8 BODY junk"
      })
  void aPipelinedCommandActsOnTheNewResult(String search) throws Exception {
    // The fault would be a race, which one round could miss.
    for (int round = 0; round < 5; round++) {
      try (Imap imap = mailbox()) {
        imap.ok("SEARCH RETURN (SAVE) SUBJECT keep");
        imap.write(
            "b " + search + "\r\nc STORE $ +FLAGS.SILENT (\\Deleted)\r\nd UID EXPUNGE $\r\n");
        assertThat(imap.numbers("UID SEARCH ALL")).containsExactly(3, 5, 7);
      }
    }
  }

  @Test
  void fetchSetsSeenAfterSelectButNotAfterExamine() throws Exception {
    try (Imap imap = mailbox()) {
      imap.ok("EXAMINE INBOX");
      imap.ok("FETCH 1:3 (BODY[] RFC822.TEXT)");
      imap.ok("SELECT INBOX");
      imap.ok("FETCH 2 BODY[TEXT]");
      assertThat(imap.numbers("SEARCH SEEN")).containsExactly(2);
    }
  }

  @Test
  void theSavedResultNamesMessagesInEveryCommand() throws Exception {
    try (Imap imap = mailbox()) {
      assertThat(imap.send("SEARCH RETURN (SAVE) 2:4")).containsExactly("a OK SEARCH completed.");
      imap.ok("STORE 1,3 +FLAGS (\\Deleted)");
      imap.ok("EXPUNGE");
      List<String> left = List.of("* 1 FETCH (UID 4)", "* 2 FETCH (UID 6)");
      assertThat(fetched(imap, "FETCH $ UID")).isEqualTo(left);
      assertThat(fetched(imap, "UID FETCH $ UID")).isEqualTo(left);
      assertThat(imap.numbers("SEARCH UID $")).containsExactly(1, 2);
      assertThat(imap.numbers("UID SORT (DATE) UTF-8 NOT ($)")).containsExactly(7, 8);
      imap.ok("CREATE other");
      assertThat(imap.status("COPY $ other")).containsPattern("COPYUID \\d+ 4,6 1:2]");
      imap.ok("MOVE $ other");
      assertThat(imap.numbers("UID SEARCH ALL")).containsExactly(7, 8);
      assertThat(imap.numbers("UID SEARCH $")).isEmpty();
    }
  }

  @Test
  void threadsFollowTheNumbersAndTheAlgorithm() throws Exception {
    try (Imap imap = mailbox()) {
      assertThat(imap.answer("THREAD ORDEREDSUBJECT UTF-8 UID 5:7")).isEqualTo("* THREAD (3 5)(4)");
      assertThat(imap.answer("THREAD REFS UTF-8 UID 5:7")).isEqualTo("* THREAD (3)(4)(5)");
      assertThat(imap.answer("UID THREAD REFS UTF-8 UID 5:7")).isEqualTo("* THREAD (5)(6)(7)");
      imap.ok("STORE 1 +FLAGS (\\Deleted)");
      imap.ok("EXPUNGE");
      assertThat(imap.answer("THREAD REFS UTF-8 UID 5:7")).isEqualTo("* THREAD (2)(3)(4)");
    }
  }

  @Test
  void anEmptyResultIsValidEverywhere() throws Exception {
    try (Imap imap = mailbox()) {
      imap.ok("STORE 1:* +FLAGS (\\Deleted)");
      imap.ok("SEARCH RETURN (SAVE) SUBJECT absent");
      for (String command :
          List.of(
              "FETCH $ UID",
              "UID FETCH $ UID",
              "STORE $ FLAGS (x)",
              "COPY $ INBOX",
              "UID MOVE $ INBOX",
              "UID EXPUNGE $")) {
        assertThat(imap.send(command))
            .as(command)
            .singleElement()
            .asString()
            .startsWith("a OK")
            .doesNotContain("COPYUID");
      }
      assertThat(imap.numbers("SEARCH DELETED NOT UID $")).hasSize(6);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SEARCH RETURN (COUNT SAVE) CHARSET x-nope ALL | * SEARCH
          UID SORT RETURN (SAVE) (DATE) x-nope ALL      | * SEARCH
          SELECT INBOX                                  | * SEARCH
          SEARCH CHARSET x-nope SUBJECT save            | * SEARCH 2 4 6
          SEARCH RETURN (SAVE) NONSENSE                 | * SEARCH 2 4 6
          SEARCH RETURN (ALL) SUBJECT keep              | * SEARCH 2 4 6
          SEARCH RETURN (SAVE MIN MAX) SUBJECT keep     | * SEARCH 1 5
          UID SEARCH RETURN (SAVE MIN) $                | * SEARCH 2
          """)
  void whatChangesTheSavedResult(String command, String saved) throws Exception {
    try (Imap imap = mailbox()) {
      imap.ok("UID SEARCH RETURN (SAVE) SUBJECT junk");
      imap.send(command);
      assertThat(imap.answer("SEARCH $")).isEqualTo(saved);
    }
  }

  @Test
  void aWholeSessionInOneWrite() throws Exception {
    Endpoints server = Endpoints.withPlugin();
    String user = server.admin().newUser();
    String large = "Subject: b\r\n\r\n" + "0123456789\r\n".repeat(1_000_000);
    try (Wire wire = new Wire(server.imapPort())) {
      wire.write(
          "b LOGIN "
              + user
              + " wrong\r\nc LOGIN "
              + user
              + " "
              + Wire.literal(James.PASSWORD)
              + "\r\nd APPEND INBOX "
              + Wire.literal(large)
              + "\r\ne APPEND INBOX "
              + Wire.literal(Messages.withSubject("a"))
              + "\r\nf SELECT INBOX\r\n"
              + "g CHECK\r\n".repeat(300)
              + "h CLOSE\r\ni EXAMINE INBOX\r\nj IDLE\r\nDONE\r\na UID SORT (SUBJECT) UTF-8 ALL\r\n");
      List<String> reply = wire.readThrough("a ");
      assertThat(reply)
          .filteredOn(line -> line.matches("[c-j] .*"))
          .hasSize(307)
          .allMatch(line -> line.contains(" OK "));
      assertThat(reply).endsWith("* SORT 2 1", "a OK SORT completed.");
    }
  }

  @Test
  void commandsStayInTurnAfterAuthenticateInTwoSteps() throws Exception {
    try (Imap filled = mailbox();
        Wire wire = new Wire(Endpoints.withPlugin().imapPort())) {
      wire.write("b AUTHENTICATE PLAIN\r\n");
      wire.readThrough("\\+");
      wire.write(
          Base64.getEncoder()
                  .encodeToString(("\0" + filled.user + "\0" + James.PASSWORD).getBytes(UTF_8))
              + "\r\n");
      wire.readThrough("b OK");
      wire.write(
          "c LIST \"\" *\r\nd SELECT INBOX\r\ne SEARCH RETURN (SAVE) BODY junk\r\na UID SEARCH $\r\n");
      assertThat(wire.readThrough("a ")).contains("* SEARCH 4 6 8");
    }
  }

  @Test
  void aCommandInThePacketOfStartTlsNeverRuns() throws Exception {
    try (Wire wire = new Wire(Endpoints.withPlugin().imapPort())) {
      wire.write("b LOGIN nobody wrong\r\n");
      wire.readThrough("b NO");
      wire.write("c STARTTLS\r\na CAPABILITY\r\n");
      assertThatThrownBy(() -> wire.readThrough("a "))
          .isInstanceOfAny(EOFException.class, SocketException.class);
    }
  }

  @Test
  void anUnknownEmailIdMatchesNothing() throws Exception {
    try (Imap imap = mailbox()) {
      assertThat(imap.numbers("SEARCH EMAILID nonsense")).isEmpty();
      assertThat(imap.numbers("SEARCH 1")).containsExactly(1);
    }
  }

  @Test
  void anotherConnectionsFlagChangeIsReportedOnce() throws Exception {
    try (Imap imap = mailbox();
        Imap other = Endpoints.withPlugin().login(imap.user).with(List.of())) {
      int number = 0;
      for (String command :
          List.of("SORT (DATE) UTF-8 ALL", "UID SEARCH BODY x", "THREAD REFERENCES UTF-8 ALL")) {
        other.ok("STORE " + ++number + " +FLAGS (\\Flagged)");
        assertThat(fetched(imap, command))
            .singleElement()
            .asString()
            .startsWith("* " + number + " FETCH")
            .contains("\\Flagged");
        assertThat(fetched(imap, "NOOP")).isEmpty();
      }
    }
  }

  @Test
  void noReplyNamesANumberAboveTheLastExists() throws Exception {
    try (Imap imap = Endpoints.withPlugin().newUser().with(List.of());
        Imap writer = Endpoints.withPlugin().login(imap.user).with(List.of())) {
      FutureTask<Void> writing =
          new FutureTask<>(
              () -> {
                for (int uid = 1; uid <= 200; uid++) {
                  writer.append("INBOX", Messages.withSubject("a"));
                  writer.ok("UID STORE " + uid + " +FLAGS (\\Seen)");
                }
                return null;
              });
      new Thread(writing).start();
      int exists = 0;
      for (boolean last = false; !last; ) {
        last = writing.isDone();
        for (String line : imap.ok("NOOP")) {
          exists = line.endsWith(" EXISTS") ? Integer.parseInt(line.split(" ")[1]) : exists;
        }
        exists = checkNumbers(imap.ok("SORT (SUBJECT) UTF-8 ALL"), exists);
        exists = checkNumbers(imap.ok("SEARCH SUBJECT a"), exists);
      }
      writing.get();
      assertThat(exists).isEqualTo(200);
    }
  }

  /** Returns the last EXISTS. */
  private static int checkNumbers(List<String> reply, int before) {
    int exists = before;
    for (String line : reply) {
      if (line.endsWith(" EXISTS")) {
        exists = Integer.parseInt(line.split(" ")[1]);
      } else if (line.contains(" FETCH ")) {
        assertThat(Integer.parseInt(line.split(" ")[1])).isLessThanOrEqualTo(exists);
      } else if (line.matches("\\* (SORT|SEARCH) .*")) {
        assertThat(Collections.max(Imap.numbersIn(line))).isLessThanOrEqualTo(exists);
      }
    }
    return exists;
  }
}
