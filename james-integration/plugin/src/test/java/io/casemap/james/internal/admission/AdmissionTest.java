package io.casemap.james.internal.admission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.james.internal.FaultyMailStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AdmissionTest {
  private static final long HEAP = 64 << 20;
  private static final long MAIL_SHARE = HEAP / 64;
  private static final Duration MESSAGE_TIME = Duration.ofSeconds(30);

  private final AtomicLong nanos = new AtomicLong();
  private final Admission admission = new Admission(HEAP, 2, MESSAGE_TIME, nanos::get);

  private Ticket asking(String user, Need need, boolean isLong) {
    Ticket ticket = admission.admit(user, 0, () -> false);
    admission.request(ticket, need, isLong);
    return ticket;
  }

  private Ticket asking(String user, Need need) {
    return asking(user, need, false);
  }

  @Test
  void aUsersExcessIsRefusedUntilASearchEnds() {
    List<Ticket> tickets =
        Stream.generate(() -> asking("a", Need.TURN))
            .limit(Admission.SEARCHES_OF_ONE_USER)
            .toList();
    assertThatThrownBy(() -> asking("a", Need.TURN)).hasMessageContaining("You have too many");
    assertThat(tickets).filteredOn(admission::holds).hasSize(Admission.TURNS_OF_ONE_USER);
    assertThat(admission.holds(asking("b", Need.TURN))).isTrue();
    tickets.get(0).close();
    assertThat(admission.holds(asking("a", Need.TURN))).isFalse();
  }

  @Test
  void queriesAreWeighed() {
    long share = HEAP / 16;
    assertThatThrownBy(() -> admission.admit("a", share + 1, () -> false))
        .isInstanceOfSatisfying(LimitException.class, e -> assertThat(e.mayPassLater()).isFalse());
    Ticket heavy = admission.admit("a", share, () -> false);
    assertThatThrownBy(() -> admission.admit("a", 1, () -> false))
        .isInstanceOfSatisfying(LimitException.class, e -> assertThat(e.mayPassLater()).isTrue());
    admission.admit("b", share, () -> false);
    assertThatThrownBy(() -> admission.admit("c", 1, () -> false)).hasMessageContaining("server");
    heavy.close();
    admission.admit("c", 1, () -> false);
    assertThat(admission.runningSearches()).isEqualTo(2);
  }

  @Test
  void slowDocumentsTakeOneExtractorAndNothingElse() {
    assertThat(admission.holds(asking("a", Need.extractor(MAIL_SHARE)))).isTrue();
    assertThat(admission.holds(asking("a", Need.extractor(MAIL_SHARE)))).isFalse();
    assertThat(admission.holds(asking("a", Need.mail(MAIL_SHARE)))).isTrue();
    assertThat(admission.holds(asking("b", Need.mail(MAIL_SHARE)))).isTrue();
    assertThat(admission.holds(asking("b", Need.extractor(MAIL_SHARE)))).isTrue();
  }

  @Test
  void anExtractionThatWasLeftBehindKeepsItsExtractor() {
    Ticket gone = asking("a", Need.extractor(1));
    CompletableFuture<Void> extraction = new CompletableFuture<>();
    gone.holdUntil(extraction);
    gone.close();
    Ticket next = asking("a", Need.extractor(1));
    assertThat(admission.holds(next)).isFalse();
    extraction.complete(null);
    assertThat(admission.holds(next)).isTrue();
  }

  @Test
  void oversizeMessagesAreReadOneAtATimeBesideTheRest() {
    Ticket first = asking("a", Need.mail(HEAP));
    Ticket second = asking("b", Need.mail(HEAP));
    assertThat(admission.holds(asking("b", Need.mail(MAIL_SHARE)))).isTrue();
    assertThat(admission.holds(second)).isFalse();
    first.close();
    assertThat(admission.holds(second)).isTrue();
  }

  @Test
  void smallMessagesDoNotOvertakeALargeOneForEver() {
    Ticket small = asking("a", Need.mail(1));
    Ticket large = asking("a", Need.mail(MAIL_SHARE));
    admission.request(small, Need.mail(1), false);
    assertThat(admission.holds(large)).isTrue();
    assertThat(admission.holds(small)).isFalse();
  }

  @Test
  void aNewSearchGoesBeforeLongOnes() {
    List<Ticket> scans = Stream.generate(() -> asking("a", Need.TURN, true)).limit(8).toList();
    Ticket fresh = asking("a", Need.TURN);
    admission.request(scans.get(0), Need.TURN, true);
    assertThat(admission.holds(fresh)).isTrue();
  }

  @Test
  void aWaitEndsAtItsDeadlineOrWithItsClient() {
    asking("a", Need.pass("inbox"));
    Ticket late = admission.admit("a", 0, () -> false);
    Ticket left = admission.admit("a", 0, () -> false);
    CompletableFuture<Void> lateWait = holdInThread(late);
    CompletableFuture<Void> leftWait = holdInThread(left);
    FaultyMailStore.await(() -> admission.waitingSearches() == 2);
    left.cancel();
    assertThatThrownBy(leftWait::join).hasRootCauseInstanceOf(CancellationException.class);
    nanos.addAndGet(Duration.ofMinutes(6).toNanos());
    assertThatThrownBy(lateWait::join).hasMessageContaining("waited too long");
    assertThat(admission.waitingSearches()).isZero();
  }

  private static CompletableFuture<Void> holdInThread(Ticket ticket) {
    return CompletableFuture.runAsync(
        () -> ticket.hold(Need.pass("inbox")), task -> new Thread(task).start());
  }

  @Test
  void noOrderOfStepsBreaksAShareOrLeavesAWaiterBehind() {
    Random random = new Random(1);
    Map<Ticket, Need> asked = new LinkedHashMap<>();
    for (int step = 0; step < 5000; step++) {
      long octets = random.nextLong(MAIL_SHARE * 5 / 4);
      Need need = random.nextInt(4) == 0 ? Need.extractor(octets) : Need.mail(octets);
      List<Ticket> holders = asked.keySet().stream().filter(admission::holds).toList();
      assertThat(holders.isEmpty()).isEqualTo(asked.isEmpty());
      if (asked.size() < 20 && (holders.isEmpty() || random.nextBoolean())) {
        asked.put(asking("u" + random.nextInt(4), need, random.nextBoolean()), need);
      } else {
        Ticket done = holders.get(random.nextInt(holders.size()));
        done.close();
        asked.remove(done);
      }
      Map<String, Long> octetsByUser = new HashMap<>();
      List<String> extracting = new ArrayList<>();
      List<Ticket> oversize = new ArrayList<>();
      for (Ticket ticket : asked.keySet().stream().filter(admission::holds).toList()) {
        Need held = asked.get(ticket);
        if (held.extracts()) {
          extracting.add(ticket.user);
        }
        if (held.mailOctets() > MAIL_SHARE) {
          oversize.add(ticket);
        } else if (!held.extracts()) {
          octetsByUser.merge(ticket.user, held.mailOctets(), Long::sum);
        }
      }
      assertThat(extracting).doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(2);
      assertThat(oversize).hasSizeLessThanOrEqualTo(1);
      assertThat(octetsByUser.values()).allMatch(sum -> sum <= MAIL_SHARE);
      assertThat(octetsByUser.values().stream().mapToLong(sum -> sum).sum())
          .isLessThanOrEqualTo(2 * MAIL_SHARE);
    }
  }
}
