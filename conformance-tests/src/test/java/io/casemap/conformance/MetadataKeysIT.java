package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Keys on flags, sizes and dates, in a mailbox for which James's own search always fails. */
class MetadataKeysIT {
  /** More than a search would ask the storage about one by one. */
  private static final int MESSAGES = 96;

  private static final List<String> FLAGS =
      List.of("\\Seen", "\\Deleted", "\\Flagged", "\\Answered", "\\Draft", "Work");
  private static final List<String> KEYS =
      List.of(
          ("SEEN,UNSEEN,DELETED,UNDELETED,FLAGGED,UNFLAGGED,ANSWERED,UNANSWERED,DRAFT,UNDRAFT,"
                  + "KEYWORD work,UNKEYWORD Work,RECENT,NEW,LARGER 30,SMALLER 31,SUBJECT 1,"
                  + "SINCE 2-Feb-2024,BEFORE 3-Feb-2024,ON 2-Feb-2024")
              .split(","));

  private final Random random = new Random(1);

  @Test
  void theAnswersAreThoseOfStockJamesAfterEveryChange() throws Exception {
    try (Imap ours = new Imap(James.withFaultyStorage());
        Imap stock = new Imap(James.stock())) {
      List<Imap> both = List.of(ours, stock);
      for (Imap imap : both) {
        fill(imap);
      }
      for (int step = 0; step < 40; step++) {
        int first = step == 0 ? 1 : 1 + random.nextInt(MESSAGES);
        int last = step == 0 ? MESSAGES : first + random.nextInt(MESSAGES - first + 1);
        String store =
            "STORE %d:%d %sFLAGS.SILENT (%s)"
                .formatted(
                    first,
                    last,
                    step % 3 == 2 ? "-" : "+",
                    FLAGS.get(step == 0 ? 0 : random.nextInt(FLAGS.size())));
        for (Imap imap : both) {
          imap.ok(store);
        }
        for (String program :
            List.of(KEYS.get(step % KEYS.size()), "UNSEEN", "20:* " + key(0), key(2))) {
          assertThat(ours.numbers("SEARCH " + program))
              .as(program)
              .isEqualTo(stock.numbers("SEARCH " + program));
        }
      }
      assertThat(ours.numbers("SORT (SIZE) UTF-8 UNDELETED"))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(stock.numbers("SEARCH UNDELETED"));
    }
  }

  @Test
  void anErrorInsideASearchOrADeliveryGivesNoOrKeepsTheMail() throws Exception {
    PostOffice post = new PostOffice(James.withFaultyStorage());
    String user = post.userWith("fileinto \"unlinked\";");
    post.send("a@example.org", Messages.withSubject("kept"), user);
    assertThat(post.read(user, "INBOX", PostOffice.ERROR_NOTICE)).contains("cannot store");
    try (Imap imap = new Imap(post.james(), user)) {
      imap.ok("SELECT INBOX");
      assertThat(imap.numbers("SEARCH NOT " + PostOffice.ERROR_NOTICE)).hasSize(1);
      imap.ok("DELETE unlinked");
      imap.ok("CREATE box");
      imap.append("box", Messages.withSubject("x"));
      imap.ok("RENAME box unlinked");
      imap.ok("SELECT unlinked");
      for (String command :
          List.of("SEARCH BODY x", "SORT (SUBJECT) UTF-8 ALL", "THREAD REFS UTF-8 ALL")) {
        assertThat(imap.status(command)).startsWith("a NO");
      }
      assertThat(imap.numbers("SEARCH ALL")).containsExactly(1);
    }
  }

  private static void fill(Imap imap) throws Exception {
    imap.ok("CREATE unsearchable");
    for (int i = 0; i < MESSAGES; i++) {
      String message = "Subject: " + i % 7 + "\r\n\r\n" + "x".repeat(i % 30);
      // The time is late on the day before in UTC, or early on the same day.
      imap.ok(
          "APPEND unsearchable \"0%d-Feb-2024 0%d:30:00 +0100\" {%d+}\r\n%s"
              .formatted(2 + i % 3, i % 2, message.length(), message));
    }
    imap.ok("SELECT unsearchable");
  }

  private String key(int depth) {
    return switch (depth == 0 ? 0 : 1 + random.nextInt(3)) {
      case 1 -> "NOT " + key(depth - 1);
      case 2 -> "OR " + key(depth - 1) + " " + key(depth - 1);
      case 3 -> "(" + key(depth - 1) + " " + key(depth - 1) + " ALL)";
      default -> KEYS.get(random.nextInt(KEYS.size()));
    };
  }
}
