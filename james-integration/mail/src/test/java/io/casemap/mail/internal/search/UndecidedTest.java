package io.casemap.mail.internal.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.mail.Query;
import io.casemap.mail.internal.files.Document;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.query.Evaluator;
import io.casemap.mail.internal.query.QueryTree;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class UndecidedTest {
  private static final DocumentReader HANGS =
      (file, checkpoint) -> {
        throw new DocumentReader.Unavailable("it hangs");
      };

  /** In this order, AND is the least of its parts and OR the greatest. */
  private enum Truth {
    NO,
    UNDECIDED,
    YES
  }

  private record Case(Query query, Truth truth) {}

  private static final List<Case> KEYS =
      List.of(
          new Case(Query.body("plain"), Truth.YES),
          new Case(Query.text("hello"), Truth.YES),
          new Case(Query.fileName("a.pdf"), Truth.YES),
          new Case(Query.subject("hello"), Truth.YES),
          new Case(Query.subject("absent"), Truth.NO),
          new Case(Query.body("absent"), Truth.UNDECIDED),
          new Case(Query.text("source"), Truth.UNDECIDED),
          new Case(Query.fileName("absent"), Truth.UNDECIDED));

  private static Truth search(Query query, int files, DocumentReader documents) throws IOException {
    String file = "--b\r\nContent-Type: text/plain; name=a.pdf\r\n\r\n%PDF-1.4 source\r\n";
    byte[] octets =
        ("Subject: hello\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n"
                + file.repeat(files)
                + "--b\r\n\r\nplain\r\n--b--\r\n")
            .getBytes(UTF_8);
    MailMessage message =
        new MailMessage(
            () -> new ByteArrayInputStream(octets),
            MailRules.DEFAULT.with(MailRules.ATTACHMENTS, "all"),
            Deadline.NONE,
            documents);
    try {
      return new Evaluator(QueryTree.of(query), Collation.UNICODE_CASEMAP).matches(message)
          ? Truth.YES
          : Truth.NO;
    } catch (DocumentReader.Unavailable e) {
      return Truth.UNDECIDED;
    }
  }

  private static Case draw(Random random, int depth) {
    if (depth == 0) {
      return KEYS.get(random.nextInt(KEYS.size()));
    }
    Case left = draw(random, depth - 1);
    Case right = draw(random, random.nextInt(depth));
    boolean rising = left.truth.compareTo(right.truth) < 0;
    return switch (random.nextInt(3)) {
      case 0 -> new Case(Query.allOf(left.query, right.query), rising ? left.truth : right.truth);
      case 1 -> new Case(Query.anyOf(left.query, right.query), rising ? right.truth : left.truth);
      default ->
          new Case(
              Query.not(left.query),
              switch (left.truth) {
                case NO -> Truth.YES;
                case UNDECIDED -> Truth.UNDECIDED;
                case YES -> Truth.NO;
              });
    };
  }

  @Test
  void anUnreadDocumentGivesThreeValuedLogicAtAnyDepth() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      Case drawn = draw(random, i % 5);
      assertThat(search(drawn.query, 1, HANGS)).as("%s", drawn.query).isEqualTo(drawn.truth);
    }
  }

  @Test
  void aDamagedDocumentHasNoText() throws IOException {
    DocumentReader damaged = (file, checkpoint) -> new Document(List.of(), false, Duration.ZERO);
    assertThat(search(Query.body("absent"), 5, damaged)).isEqualTo(Truth.NO);
  }

  @Test
  void documentsPastTheMinuteAreUnread() throws IOException {
    DocumentReader slow =
        (file, checkpoint) -> new Document(List.of(), true, Duration.ofSeconds(30));
    assertThat(search(Query.body("absent"), 2, slow)).isEqualTo(Truth.NO);
    assertThat(search(Query.body("absent"), 3, slow)).isEqualTo(Truth.UNDECIDED);
  }

  @Test
  void onlyThreeFailingDocumentsAreTried() throws IOException {
    AtomicInteger tries = new AtomicInteger();
    DocumentReader counting =
        (file, checkpoint) -> {
          tries.incrementAndGet();
          return HANGS.read(file, checkpoint);
        };
    assertThat(search(Query.body("plain"), 50, counting)).isEqualTo(Truth.YES);
    assertThat(tries).hasValue(3);
  }
}
