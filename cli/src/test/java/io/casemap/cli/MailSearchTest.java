package io.casemap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MailSearchTest {
  private static final String INBOX = "../docs/examples/inbox.mbox";

  @TempDir Path folder;

  private static Run search(String... arguments) {
    return Run.of(
        "",
        Stream.concat(Stream.of("mail", "search"), Stream.of(arguments)).toArray(String[]::new));
  }

  private static List<String> numbers(Run run) {
    return run.out().lines().skip(1).map(row -> row.strip().split(" ")[0]).toList();
  }

  @Test
  void aQueryCombinesWithSortingAndLimits() {
    assertThat(numbers(search("--query", "subject:(счёт OR réunion)", INBOX)))
        .containsExactly("1", "2", "5", "8");
    assertThat(
            numbers(
                search("--query", "subject:счёт", "--sort", "reverse date", "--limit", "1", INBOX)))
        .containsExactly("8");
    assertThat(search("--query", "-subject:счёт", "--count", INBOX).out()).isEqualTo("7\n");
    assertThat(search("--query", "a (b", INBOX).errors()).contains("at character 3");
  }

  @Test
  void aHitIsShownOnAScreenInJsonAndAsText() {
    byte[] message = "From: Zoë <z@x>\nMessage-ID: <1@x>\n\nto\nKöln\u001b\n".getBytes(UTF_8);
    assertThat(Run.of(message, true, "mail", "search", "--query", "KÖLN").out())
        .containsPattern("to \\e\\[[\\d;]+mKöln\\e\\[0?m\\\\u001b");
    assertThat(Run.of(message, false, "mail", "search", "--json", "--query", "KÖLN").out())
        .contains("\"excerpt\":", "to Köln", "1@x", "\"z@x\"");
    assertThat(Run.of(message, false, "mail", "show", "1").out())
        .contains("From: Zoë <z@x>", "Köln\\u001b");
  }

  @Test
  void hitsWrittenAsAnMboxAreReadBack() {
    String mbox = Store.SEPARATOR + "Subject: a\n\n>From here\n\n" + Store.mbox("b", "a");
    String hits = Run.of(mbox, "mail", "search", "--subject", "a", "--output", "mbox").out();
    assertThat(hits).contains("\n>From here\n");
    assertThat(Run.of(hits, "mail", "search", "--count", "--text", "").out()).isEqualTo("2\n");
  }

  @Test
  void flagsComeFromTheStore() throws IOException {
    String internal =
        "From: Mail System Internal Data <MAILER-DAEMON@x>\nSubject: DON'T DELETE THIS MESSAGE -- FOLDER INTERNAL DATA\nX-IMAP: 1 2\n\n\n";
    new Store()
        .with("Maildir/cur/1:2,ST", Store.message("gone"))
        .with("Maildir/cur/2:2,S", Store.message("read"))
        .with("Maildir/new/3", Store.message("new"))
        .with(
            "box",
            Store.SEPARATOR
                + internal
                + Store.SEPARATOR
                + "Status: RO\nX-Status: D\n"
                + Store.message("gone")
                + "\n"
                + Store.mbox("fresh"))
        .saveIn(folder);
    assertThat(Store.found(search("--json", "--query", "-is:deleted", folder.toString())))
        .map(row -> row.split(":")[1])
        .containsExactlyInAnyOrder("read", "new", "fresh");
    assertThat(search("--count", "--query", "is:seen", folder.toString()).out()).isEqualTo("3\n");
  }

  @Test
  void thunderbirdsMaildirKeepsItsFlagsInTheHeader() throws IOException {
    String fields = "X-Mozilla-Status: 0005\nX-Mozilla-Keys: work   \n";
    new Store()
        .with("Inbox/cur/1700000000123456.eml", fields + Store.message("thunderbird"))
        .with("Inbox/cur/2:2,", fields + Store.message("converted"))
        .with("Inbox/new/3", fields + Store.message("delivered"))
        .saveIn(folder);
    Run run = search("--json", "--query", "is:seen is:flagged keyword:work", folder.toString());
    assertThat(Store.found(run)).containsExactly("Inbox:thunderbird");
  }

  private static final Store DOVECOT =
      new Store()
          .with("Maildir/cur/1:2,Sa", Store.message("home"))
          .with("Maildir/.Lists.Linux/cur/2:2,FRb", "Status: RO\n" + Store.message("work"))
          .with("Maildir/.Lists.Linux/dovecot-keywords", "0 $Junk\n1 work\n")
          .with("Maildir/dovecot-keywords", "0 privé\n1 work\n");

  @Test
  void foldersAndKeywordsAreFoundAsDovecotStoresThem() throws IOException {
    for (Path store :
        List.of(
            DOVECOT.saveIn(folder.resolve("plain")),
            Files.write(folder.resolve("mail.tar"), DOVECOT.tar()))) {
      for (String query : List.of("folder:Lists.Linux", "folder:.Lists.Linux", "keyword:work")) {
        Run run = search("--json", "--query", query, store.toString());
        assertThat(Store.found(run)).singleElement().asString().endsWith("Lists/Linux:work");
        assertThat(run.errors()).isEmpty();
      }
    }
    assertThat(search("--query", "folder:Lits", folder.resolve("plain/Maildir").toString()))
        .isEqualTo(
            new Run(
                1,
                "",
                "casemap: no folder with mail is named Lits; there are: INBOX, Lists/Linux\n"));
  }

  @Test
  void anMboxOfHitsKeepsTheirFlags() throws IOException {
    String apple = Store.message("apple");
    String properties = "<plist><key>flags</key><integer>17</integer></plist>";
    new Store().with("1.emlx", apple.length() + "\n" + apple + properties).saveIn(folder);
    String mbox =
        search("--query", "*", "--output", "mbox", DOVECOT.saveIn(folder).toString()).out();
    assertThat(mbox).contains("Subject: work\nStatus: O\nX-Status: AF\nX-Keywords: work\n\n");
    for (String query :
        List.of("is:seen keyword:privé", "is:unseen is:flagged", "apple is:seen is:flagged")) {
      assertThat(Run.of(mbox, "mail", "search", "--count", "--query", query).out())
          .isEqualTo("1\n");
    }
    assertThat(Run.of(mbox, "mail", "search", "--query", "*", "--output", "mbox").out())
        .isEqualTo(mbox);
  }

  @Test
  void anAmbiguousQueryIsRefused() {
    Run run = search("--query", "linux not kernel", INBOX);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.errors()).contains("NOT", "\"not\"");
  }

  @Test
  void aSearchWithoutHitsSaysThatAnInnerStarIsNoWildcard() {
    assertThat(search("--query", "file:report*.pdf", INBOX).errors()).contains("no wildcard");
    assertThat(search("--query", "file:*.pdf report*", INBOX).errors()).isEmpty();
  }

  @Test
  void aSearchWithoutHitsSaysThatItSkippedDocuments() {
    String invoice = "../docs/examples/invoice.eml";
    for (String depth : List.of("names", "text")) {
      assertThat(search("--attachments", depth, "--query", "2024-117", invoice).errors())
          .contains("skipped the PDFs and other documents of 1 message");
    }
    assertThat(search("--query", "subject:2024-117", invoice).errors()).isEmpty();
    assertThat(search("--query", "2024-117", INBOX).errors()).isEmpty();
  }

  @Test
  void readsHardLinksInATarAndXz() throws Exception {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(
            new CompressorStreamFactory().createCompressorOutputStream("xz", packed))) {
      byte[] message = Store.message("twice").getBytes(UTF_8);
      TarArchiveEntry file = new TarArchiveEntry("a/cur/1");
      file.setSize(message.length);
      tar.putArchiveEntry(file);
      tar.write(message);
      tar.closeArchiveEntry();
      TarArchiveEntry link = new TarArchiveEntry("b/cur/1", TarArchiveEntry.LF_LINK);
      link.setLinkName("a/cur/1");
      tar.putArchiveEntry(link);
      tar.closeArchiveEntry();
    }
    assertThat(
            Store.found(
                Store.list(Files.write(folder.resolve("mail.tar.xz"), packed.toByteArray()))))
        .containsExactly("a:twice", "b:twice");
    assertThat(Store.found(Store.list(packed.toByteArray(), "-")))
        .containsExactly("a:twice", "b:twice");
  }

  @Test
  void readsZstd() {
    byte[] mbox = Store.mbox("packed").getBytes(UTF_8);
    // One frame with one raw block (RFC 8878 section 3.1.1).
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    frame.writeBytes(
        new byte[] {
          0x28,
          (byte) 0xB5,
          0x2F,
          (byte) 0xFD,
          0,
          0,
          (byte) (mbox.length << 3 | 1),
          (byte) (mbox.length >> 5),
          0
        });
    frame.writeBytes(mbox);
    assertThat(Store.list(frame.toByteArray(), "-").out()).contains("\"packed\"");
  }

  @Test
  void whatIsNotMailIsAnError() {
    Run run = Run.of("a shopping list\n", "mail", "search", "--text", "");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void grepTakesTheUsualFlags() throws IOException {
    new Store()
        .with("a/one", "Köln\n")
        .with("a/b/two", "Bonn\n")
        .with("a/three", "Wien\n")
        .with("texts", "wien\n")
        .saveIn(folder);
    String top = folder.resolve("a").toString();
    assertThat(Run.of("", "grep", "-ril", "-e", "KÖLN", "-e", "bonn", top).out().lines())
        .containsExactly(top + "/b/two", top + "/one");
    assertThat(Run.of("WIEN\nGraz\n", "grep", "-f", folder.resolve("texts").toString()).out())
        .isEqualTo("WIEN\n");
    assertThat(Run.of("Köln\n", "grep", "-q", "--comparator", "loose", "koln"))
        .isEqualTo(new Run(0, "", ""));
  }

  @Test
  void showPrintsAllOfTheFirstAlternativeAndNoOther() {
    String message =
        "From: a@b\nContent-Type: multipart/alternative; boundary=o\n\n--o\nContent-Type: multipart/mixed; boundary=i\n\n"
            + "--i\n\nfirst\n--i\n\nsecond\n--i--\n--o\nContent-Type: text/html\n\nother\n--o--\n";
    assertThat(Run.of(message, "mail", "show", "1").out())
        .contains("first", "second")
        .doesNotContain("other");
  }
}
