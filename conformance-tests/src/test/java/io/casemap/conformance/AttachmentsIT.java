package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.casemap.Collation;
import io.casemap.jakarta.CollatedMail;
import io.casemap.mail.Hit;
import jakarta.mail.Message;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code search.attachments=all}, on a James with 256 MB of heap. */
class AttachmentsIT {
  private static final String EXTRACTED = "casemap.documents.extracted";
  private static final String INCOMPLETE = "casemap.documents.incomplete";

  private static String invoice(String number) {
    return Documents.attach("invoice.pdf", Documents.pdf("Überweisung " + number));
  }

  @Test
  void imapJakartaMailAndTheCommandAgree(@TempDir Path folder) throws Exception {
    String zipped =
        Documents.attach(
            "all.zip", Documents.zip("march/bill.pdf", Documents.pdf("Überweisung 77-B"), 1));
    try (Imap imap = Served.complete().newUser().with(List.of(invoice("77-A"), zipped))) {
      assertThat(imap.numbers("SEARCH BODY \"ÜBERWEISUNG 77\"")).containsExactly(1, 2);
      assertThat(imap.numbers("SEARCH BODY march/bill")).containsExactly(2);
      assertThat(imap.numbers("SEARCH TEXT Helvetica")).isEmpty();
    }
    CollatedMail mail = CollatedMail.using(Collation.UNICODE_CASEMAP);
    Message message = new MimeMessage(null, new ByteArrayInputStream(zipped.getBytes(ISO_8859_1)));
    assertThat(message.match(mail.body("77-b"))).isFalse();
    CollatedMail deep = mail.withAttachments("all");
    assertThat(deep.hits(message, deep.body("77-b")))
        .extracting(Hit::kind, Hit::part, Hit::name, Hit::excerpt)
        .containsExactly(
            tuple(Hit.Kind.ATTACHMENT, "2", "all.zip/march/bill.pdf", "Überweisung 77-B"));
    Path file = Files.writeString(folder.resolve("one.eml"), zipped, ISO_8859_1);
    assertThat(
            Shell.run("./casemap mail search --attachments all --json --body 77-b " + file).out())
        .contains("Überweisung 77-B");
  }

  @Test
  void equalFilesAreExtractedOnce() throws Exception {
    Served server = Served.complete();
    long before = server.admin().metric(EXTRACTED);
    try (Imap imap = server.newUser().with(Collections.nCopies(3, invoice("shared")))) {
      assertThat(imap.numbers("SEARCH BODY shared")).containsExactly(1, 2, 3);
      assertThat(imap.numbers("SEARCH BODY absent")).isEmpty();
    }
    assertThat(server.admin().metric(EXTRACTED)).isEqualTo(before + 1);
  }

  @Test
  @Tag("slow")
  void badFilesAreFoundByNameAndOneThatHangsIsUndecided(@TempDir Path folder) throws Exception {
    byte[] bomb = Documents.zip("a.txt", ("a".repeat(1023) + "\n").getBytes(UTF_8), 300_000);
    List<String> messages =
        List.of(
            Documents.attach("bad-bomb.zip", Documents.zip("inner.zip", bomb, 1)),
            Documents.attach("bad-endless.pdf", Documents.endlessPdf("time")),
            Documents.attach("bad-cut.pdf", Arrays.copyOf(Documents.pdf("x"), 60)),
            invoice("sound"));
    try (Served server =
            new Served(
                folder,
                "UTC",
                "--admin-port=0",
                "--set=index=lucene",
                "--set=index.folder=index",
                "--set=search.attachments=all",
                "--set=limit.document.heap=128M",
                "--set=limit.document.time=6s");
        Imap imap = server.newUser().with(messages)) {
      for (int round = 0; round < 2; round++) {
        assertThat(imap.numbers("SEARCH BODY sound")).containsExactly(4);
        assertThat(imap.numbers("SEARCH BODY bad-")).containsExactly(1, 2, 3);
        assertThat(imap.ok("SEARCH NOT BODY sound"))
            .contains("* SEARCH 1 3")
            .anyMatch(line -> line.startsWith("* NO The answer is incomplete"));
        assertThat(server.admin().metric(INCOMPLETE)).isEqualTo(3);
      }
    }
  }

  @Test
  @Tag("slow")
  void searchesThatWaitForADocumentHoldUpNobodyAndEndWithTheirClients(@TempDir Path folder)
      throws Exception {
    try (Served server =
            new Served(
                folder,
                "UTC",
                "--jmap-port=0",
                "--admin-port=0",
                "--set=search.attachments=all",
                "--set=limit.document.time=1h");
        Imap slow =
            server.newUser().with(List.of(Documents.attach("a.pdf", Documents.endlessPdf("a"))));
        Imap other = server.newUser().with(List.of(invoice("mine")))) {
      Jmap jmap = new Jmap(server, slow.user);
      List<Wire> clients = new ArrayList<>();
      for (int i = 0; i < 8; i++) {
        clients.add(jmap.start("Email/query", "filter: {body: absent}"));
      }
      WebAdmin admin = server.admin();
      Project.await("seven to wait", () -> admin.metric("casemap.searches.waiting") == 7);
      assertThat(other.numbers("SEARCH BODY mine")).containsExactly(1);
      for (Wire client : clients) {
        client.close();
      }
      Project.await(
          "all to end",
          () ->
              admin.metric("casemap.searches.waiting") + admin.metric("casemap.searches.running")
                  == 0);
    }
  }

  @Test
  void aKilledChildIsReplaced() throws Exception {
    Served server = Served.complete();
    try (Imap imap = server.newUser().with(List.of(invoice("first")))) {
      assertThat(imap.numbers("SEARCH BODY first")).containsExactly(1);
      assertThat(server.process.children().toList())
          .isNotEmpty()
          .allMatch(ProcessHandle::destroyForcibly);
      imap.append("INBOX", invoice("second"));
      assertThat(imap.numbers("SEARCH BODY second")).containsExactly(2);
    }
  }

  @Test
  @Tag("slow")
  void withoutTheExtractorASearchSaysSoAndTheIndexCatchesUp() throws Exception {
    JamesSetup setup = new JamesSetup().withPlugin("search.attachments=all\nindex=lucene");
    Files.writeString(
        setup.home.resolve("conf/healthcheck.properties"),
        "additional.healthchecks=io.casemap.james.CasemapHealthCheck\n");
    James james = James.started(setup);
    List<ProcessHandle> children;
    try (Imap imap = new Imap(james).with(List.of(invoice("late"), Messages.withSubject("late")))) {
      assertThat(imap.ok("SEARCH BODY late"))
          .contains("* SEARCH 2")
          .anyMatch(line -> line.startsWith("* NO ") && line.contains("incomplete"));
      assertThat(james.admin.get("/healthcheck/checks/casemap")).contains("degraded", "is missing");

      Files.copy(
          Project.CLI.resolveSibling("casemap-documents.jar"),
          setup.home.resolve("extensions-jars/casemap-documents.jar"));
      Project.await(
          "health", () -> james.admin.get("/healthcheck/checks/casemap").contains("\"healthy\""));
      assertThat(imap.ok("SEARCH BODY late"))
          .contains("* SEARCH 1 2")
          .noneMatch(line -> line.startsWith("* NO"));
      children = james.process.children().toList();
    } finally {
      james.process.destroyForcibly().waitFor();
    }
    assertThat(children).isNotEmpty();
    // An orphan that has ended may stay in the list of processes, but loses its command.
    Project.await(
        "the children to end",
        () -> children.stream().allMatch(child -> child.info().command().isEmpty()));
  }
}
