package io.casemap.conformance;

import static io.casemap.conformance.Served.ok;
import static io.casemap.conformance.Served.sieveOk;
import static io.casemap.conformance.Wire.literal;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code serve --data}. Every server here ends by kill -9. */
class DataFolderIT {
  private static final String LONG_NAME = "&BEEERwRRBEI-" + "x".repeat(180);
  private static final String KEYWORD = "k".repeat(2000);
  private static final String LAST = "Subject: last\r\nMessage-ID: <1@a>\r\n\r\ntext\r\n";
  private static final String SCRIPT =
      "require [\"fileinto\", \"duplicate\"];\r\n# é"
          + "#".repeat(40_000)
          + "\r\nif duplicate { fileinto \"Duplicates\"; } else { fileinto \"Filed\"; }\r\n";
  private static final String LARGE =
      "Content-Description: " + "d".repeat(40_000) + "\r\n\r\n" + "0123456789\r\n".repeat(300_000);
  private static final int CONNECTIONS = 6;

  @TempDir Path scratch;

  @Test
  @Tag("slow")
  void whatWasAcknowledgedOutlivesAKillAndAMove() throws Exception {
    Path data = scratch.resolve("new/a b;create=true");
    List<String> before;
    try (Served server =
            new Served(
                scratch, "UTC", "--data", data.toString(), "--set", "comparator.default=i;octet");
        Wire imap = server.imap();
        Wire sieve = server.manageSieve()) {
      assertThat(ok(imap, "COMPARATOR")).containsExactly("* COMPARATOR i;octet");
      assertRefused(data, "is in use by another server");
      changeMailboxes(imap);
      changeOneMailboxAtOnce(server, imap);
      sieveOk(sieve, "PUTSCRIPT \"rules\" " + literal("keep;"));
      sieveOk(sieve, "SETACTIVE \"rules\"");
      sieveOk(sieve, "PUTSCRIPT \"rules\" " + literal(SCRIPT));
      before = state(imap);
      server.send(LAST);
    }
    assertThat(before)
        .contains(LARGE)
        .anyMatch(line -> line.contains(KEYWORD) && line.contains("FETCH"))
        .anyMatch(line -> line.startsWith("* LSUB") && line.contains(LONG_NAME));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data)))
        .isEqualTo("rwx------");

    Files.move(data, scratch.resolve("moved"));
    try (Served server = new Served(scratch, "Asia/Kathmandu", "--data", "../moved");
        Wire imap = server.imap();
        Wire sieve = server.manageSieve()) {
      assertThat(state(imap)).isEqualTo(before);
      assertThat(ok(imap, "STATUS Filed (MESSAGES)").get(0)).contains("MESSAGES 1");
      assertThat(sieveOk(sieve, "LISTSCRIPTS")).containsExactly("\"rules\" ACTIVE");
      assertThat(sieveOk(sieve, "GETSCRIPT \"rules\"")).contains(SCRIPT);
      server.send(LAST);
      assertThat(ok(imap, "STATUS Duplicates (MESSAGES)").get(0)).contains("MESSAGES 1");
      ok(imap, "APPEND INBOX " + literal("Subject: next\r\n\r\n"));
      ok(imap, "SELECT INBOX");
      assertThat(ok(imap, "UID SEARCH ALL")).containsExactly("* SEARCH 1 2 5");
    }
    assertThat(scratch.resolve("cwd")).isEmptyDirectory();
  }

  private static void changeMailboxes(Wire imap) throws Exception {
    for (String command :
        List.of(
            "CREATE Filed",
            "CREATE Gone",
            "CREATE Old.Child",
            "CREATE \"Filed \"",
            "DELETE \"Filed \"",
            "APPEND INBOX (\\Draft) \"27-Oct-1968 01:30:00 +0000\" " + literal(LARGE),
            "APPEND INBOX " + literal("Subject: é\r\n\r\nflagged\r\n"),
            "APPEND INBOX (moved) " + literal("Subject: moved\r\n\r\n3\r\n"),
            "APPEND INBOX " + literal("Subject: expunged\r\n\r\n4\r\n"),
            "SELECT INBOX",
            "STORE 2 +FLAGS (\\Flagged " + KEYWORD + ")",
            "COPY 1:2 Old.Child",
            "COPY 2 Gone",
            "UID MOVE 3 Old.Child",
            "UID STORE 4 +FLAGS (\\Deleted)",
            "EXPUNGE",
            "DELETE Gone",
            "RENAME Old " + LONG_NAME,
            "SUBSCRIBE " + LONG_NAME + ".Child")) {
      ok(imap, command);
    }
  }

  /** No connection's message or keyword may replace another's. */
  private static void changeOneMailboxAtOnce(Served server, Wire imap) throws Exception {
    ok(imap, "CREATE Busy");
    ok(imap, "APPEND Busy " + literal("Subject: first\r\n\r\n"));
    List<Callable<Object>> clients = new ArrayList<>();
    List<String> keywords = new ArrayList<>();
    for (int i = 0; i < CONNECTIONS; i++) {
      List<String> own = List.of("a" + i, "b" + i, "c" + i, "d" + i, "e" + i);
      keywords.addAll(own);
      clients.add(
          () -> {
            try (Wire client = server.imap()) {
              ok(client, "SELECT Busy");
              for (String keyword : own) {
                ok(client, "APPEND Busy " + literal("Subject: " + keyword + "\r\n\r\n"));
                ok(client, "UID STORE 1 +FLAGS (" + keyword + ")");
              }
              return own;
            }
          });
    }
    ExecutorService threads = Executors.newCachedThreadPool();
    for (Future<Object> client : threads.invokeAll(clients)) {
      client.get();
    }
    threads.shutdown();
    assertThat(ok(imap, "SELECT Busy")).contains("* " + (keywords.size() + 1) + " EXISTS");
    assertThat(ok(imap, "FETCH 1 FLAGS").get(0).split("[ ()]")).containsAll(keywords);
  }

  private static List<String> state(Wire imap) throws Exception {
    List<String> state = new ArrayList<>(ok(imap, "LSUB \"\" *"));
    state.addAll(ok(imap, "LIST \"\" *"));
    for (String mailbox : List.of("INBOX", "Busy", LONG_NAME + ".Child")) {
      // A message is \Recent to the first SELECT alone.
      ok(imap, "SELECT " + mailbox);
      ok(imap, "CLOSE");
      state.addAll(ok(imap, "STATUS " + mailbox + " (UIDVALIDITY UIDNEXT HIGHESTMODSEQ)"));
      ok(imap, "EXAMINE " + mailbox);
      state.addAll(ok(imap, "FETCH 1:* (UID FLAGS INTERNALDATE BODYSTRUCTURE BODY.PEEK[])"));
    }
    return state;
  }

  @Test
  @Tag("slow")
  void mailIsLoadedOnceHoweverOftenTheServerIsKilled() throws Exception {
    Path data = scratch.resolve("data");
    // The last two are equal, and both belong in the mailbox.
    List<String> subjects = IntStream.range(0, 300).mapToObj(i -> "m" + Math.min(i, 298)).toList();
    Path mbox = Files.writeString(scratch.resolve("in.mbox"), mbox(subjects));
    try (Served server = new Served(scratch, "UTC", "--data", "../data", "../in.mbox")) {
      Project.await(
          "a half-made database",
          () ->
              Files.exists(data.resolve("database.new/seg0"))
                  || Files.exists(data.resolve("database")));
    }
    try (Served server = new Served(scratch, "UTC", "--data", "../data", "-")) {
      // More than a pipe and its reader hold, so loading is under way when this returns.
      server.type(mbox(subjects.subList(0, 250)));
    }
    try (Served server = new Served(scratch, "UTC", "--data", "../data", "../in.mbox");
        Wire imap = server.imap()) {
      assertThat(subjectsIn(imap)).isEqualTo(subjects);
      ok(imap, "STORE 1 +FLAGS (\\Deleted)");
      ok(imap, "EXPUNGE");
    }
    List<String> grown = new ArrayList<>(subjects);
    grown.add("new");
    Files.writeString(mbox, mbox(grown));
    try (Served server = new Served(scratch, "UTC", "--stock", "--data=" + data, "" + mbox);
        Wire imap = server.imap()) {
      assertThat(server.greeting()).contains("with 300 messages");
      assertThat(subjectsIn(imap)).isEqualTo(grown.subList(1, grown.size()));
    }
  }

  private static String mbox(List<String> subjects) {
    return subjects.stream()
        .map(subject -> "From a\nSubject: " + subject + "\n\n" + "text\n".repeat(400) + "\n")
        .collect(Collectors.joining());
  }

  private static List<String> subjectsIn(Wire imap) throws Exception {
    ok(imap, "SELECT INBOX");
    return ok(imap, "FETCH 1:* BODY.PEEK[HEADER]").stream()
        .filter(line -> line.startsWith("Subject: "))
        .map(header -> header.substring("Subject: ".length()).strip())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "notes.txt, text, holds something other than casemap's data",
    "casemap-format, text, holds something other than casemap's data",
    "casemap-format, 2, 'has format 2, from a later casemap'"
  })
  void anotherFolderIsRefusedAndLeftAlone(String name, String text, String reason)
      throws Exception {
    Path file = Files.writeString(scratch.resolve(name), text);
    Files.setPosixFilePermissions(scratch, PosixFilePermissions.fromString("rwxr-x---"));
    assertRefused(scratch, reason);
    assertRefused(file, "is not a folder");
    assertThat(scratch.toFile().list()).containsExactly(name);
    assertThat(file).hasContent(text);
    assertThat(Files.getPosixFilePermissions(scratch)).hasSize(5);
  }

  @ParameterizedTest
  @CsvSource({
    "serve --data DIR --set cache.sise=1, the command line: unknown key cache.sise",
    "serve --data DIR --set cache.size, KEY=VALUE",
    "serve --data DIR --set cache.size=1 --stock, --stock",
    "demo --set cache.size=1 --set search.body=yes, the command line: search.body=yes is wrong"
  })
  void aWrongSettingIsRefusedBeforeAnythingStarts(String command, String reason) throws Exception {
    Shell shell = Shell.run("./casemap " + command.replace("DIR", "'" + scratch + "'"));
    assertThat(shell.status()).isEqualTo(2);
    assertThat(shell.errors()).contains(reason);
    assertThat(shell.out()).isEmpty();
    assertThat(scratch).isEmptyDirectory();
  }

  private static void assertRefused(Path data, String reason) throws Exception {
    Shell shell = Shell.run("./casemap serve --data '" + data + "'");
    assertThat(shell.status()).isEqualTo(2);
    assertThat(shell.errors()).startsWith("casemap: " + data + ": " + reason);
  }
}
