package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.mail.internal.mime.Deadline;
import io.casemap.sieve.internal.delivery.Delivery;
import io.casemap.sieve.internal.delivery.DryRun;
import io.casemap.sieve.internal.delivery.Incoming;
import io.casemap.sieve.internal.delivery.Outcome;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A run that passes a limit fails, and its message is kept. */
class LimitsTest {
  private static final String REQUIRE =
      "require [\"mime\", \"foreverypart\", \"editheader\", \"body\", \"regex\"]; discard;";

  private static String multipart(int parts) {
    return "Content-Type: multipart/mixed; boundary=b\r\n\r\n"
        + "--b\r\n\r\nx\r\n".repeat(parts)
        + "--b--\r\n";
  }

  private static void assertKept(Outcome outcome, String cause) {
    assertThat(outcome.done()).containsExactly("keep");
    assertThat(outcome.faults()).singleElement().asString().contains(cause);
  }

  @Test
  void tooManyParts() {
    assertThat(DryRuns.stored(REQUIRE + "foreverypart {}", "", multipart(10_000)).done())
        .containsExactly("discard");
    assertKept(
        DryRuns.stored(REQUIRE + "foreverypart {}", "", multipart(10_001)),
        "past a limit on MIME parts");
  }

  @Test
  void tooManyVisitsToParts() {
    assertKept(
        DryRuns.stored(REQUIRE + "foreverypart {}".repeat(1001), "", multipart(1000)),
        "at most 1000000 times");
  }

  @Test
  void tooMuchAddedToTheHeader() {
    assertKept(
        DryRuns.stored(
            REQUIRE + "foreverypart { addheader \"X-Seen\" \"a part\"; }", "", multipart(5000)),
        "at most 65536 octets");
  }

  @Test
  void theTimeIsUp() {
    Incoming incoming =
        DryRuns.incoming(multipart(1).getBytes(UTF_8), "", "me@example.org", new SieveAccount() {});
    Outcome outcome =
        Delivery.deliver(
            () ->
                DryRuns.ENGINE.run(
                    DryRuns.ENGINE.compile(REQUIRE.getBytes(UTF_8)),
                    incoming.within(Deadline.after(Duration.ZERO)),
                    null),
            incoming,
            new DryRun());
    assertKept(outcome, "limit.message.time");
  }
}
