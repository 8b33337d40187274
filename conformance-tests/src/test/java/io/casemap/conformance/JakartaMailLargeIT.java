package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.jakarta.CollatedMail;
import io.casemap.mail.MailReader;
import io.casemap.mail.Query;
import io.casemap.sieve.CasemapSieve;
import io.casemap.sieve.SieveMessage;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Store;
import jakarta.mail.search.AndTerm;
import jakarta.mail.search.BodyTerm;
import jakarta.mail.search.NotTerm;
import jakarta.mail.search.SearchTerm;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.mail.ActionFileInto;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The libraries on a mail of 25 MB in James, most of which is a PDF. */
class JakartaMailLargeIT {
  private static Imap imap;

  @BeforeAll
  static void deliver() throws Exception {
    String mail = Documents.attach("scan.pdf", Documents.largePdf("mooring fee", 18 << 20));
    imap =
        new Imap(James.stockForClients()).with(List.of(mail, Messages.withSubject("mooring fee")));
  }

  @AfterAll
  static void expunge() throws IOException {
    imap.ok("STORE 1:* +FLAGS (\\Deleted)");
    imap.ok("CLOSE");
    imap.close();
  }

  private static Folder inbox(int port, String user, String partial) throws MessagingException {
    Properties properties = new Properties();
    properties.setProperty("mail.imap.partialfetch", partial);
    Store store = Session.getInstance(properties).getStore("imap");
    store.connect("127.0.0.1", port, user, James.PASSWORD);
    Folder inbox = store.getFolder("INBOX");
    inbox.open(Folder.READ_WRITE);
    return inbox;
  }

  private static SieveMessage forSieve(Message message) {
    return new SieveMessage(() -> CollatedMail.open(message), "olga@example.org", "me@example.org");
  }

  private static boolean passes(SieveMessage message, String test) throws Exception {
    String script = "require [\"body\", \"fileinto\"]; if " + test + " { fileinto \"Hits\"; }";
    CasemapSieve.factory().interpret(message, new ByteArrayInputStream(script.getBytes(UTF_8)));
    return message.getActions().get(0) instanceof ActionFileInto;
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void aRuleOnTheSubjectFetchesLittleAndSetsNoFlag(String partial) throws Exception {
    try (ImapRelay relay = new ImapRelay(James.stockForClients())) {
      Folder inbox = inbox(relay.port(), imap.user, partial);
      assertThat(passes(forSieve(inbox.getMessage(1)), "header :is \"subject\" \"files\""))
          .isTrue();
      assertThat(relay.octetsSent()).isLessThan(200_000);
      assertThat(imap.numbers("SEARCH SEEN")).isEmpty();
      inbox.getStore().close();
    }
  }

  @Test
  void aMessageThatCannotBeReadFailsTheScript() throws Exception {
    try (ImapRelay relay = new ImapRelay(James.stockForClients())) {
      Folder inbox = inbox(relay.port(), imap.user, "true");
      relay.refuse("[]<32768");
      for (String test : List.of("not body :raw :contains \"absent\"", "size :under 1M")) {
        assertThatThrownBy(() -> passes(forSieve(inbox.getMessage(1)), test))
            .isInstanceOf(SieveException.class);
      }
      inbox.getStore().close();
    }
  }

  @Test
  @Tag("slow")
  void allOfItIsReadInASmallHeap(@TempDir Path temporary) throws Exception {
    Shell shell =
        Shell.run(
            "'%s' -Xmx64m -XX:TieredStopAtLevel=1 -Djava.io.tmpdir='%s' -cp '%s' '%s' %s %s"
                .formatted(
                    Project.JAVA,
                    temporary,
                    System.getProperty("java.class.path"),
                    InASmallHeap.class.getName(),
                    James.stockForClients().setup.imapPort,
                    imap.user));
    assertThat(shell.out().lines())
        .as(shell.errors())
        .containsExactly(
            "search 2", "own 1", "term true", "reader true", "sieve true", "written true");
    assertThat(imap.numbers("SEARCH SEEN")).isEmpty();
    Project.await("the temporary files to go", () -> temporary.toFile().list().length == 0);
  }

  /** Takes a port and a user. */
  static final class InASmallHeap {
    public static void main(String[] args) throws Exception {
      Folder inbox = inbox(Integer.parseInt(args[0]), args[1], "true");
      Message large = inbox.getMessage(1);
      CollatedMail mail = CollatedMail.using(Collation.UNICODE_CASEMAP).withAttachments("all");
      System.out.println(
          "search " + mail.search(inbox.getMessages(), mail.text("MOORING FEE")).length);
      SearchTerm own =
          new AndTerm(new BodyTerm("See the file"), new NotTerm(new BodyTerm("absent")));
      System.out.println("own " + mail.search(inbox.getMessages(), own).length);
      System.out.println("term " + large.match(mail.body("MOORING FEE")));
      MailReader reader = MailReader.using(Collation.UNICODE_CASEMAP).withAttachments("all");
      try (InputStream in = CollatedMail.open(large)) {
        System.out.println("reader " + reader.read(in).matches(Query.body("MOORING FEE")));
      }
      String test = "allof (size :over 24M, not body :raw :contains \"absent\")";
      System.out.println("sieve " + passes(forSieve(large), test));
      SieveMessage.Source closing =
          out -> {
            try (OutputStream all = out) {
              CollatedMail.open(large).transferTo(all);
            }
          };
      System.out.println("written " + passes(SieveMessage.of(closing, "", ""), test));
      inbox.getStore().close();
    }
  }
}
