package io.casemap.james.internal.sieve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.apache.james.core.MailAddress;
import org.apache.james.util.date.DefaultZonedDateTimeProvider;
import org.apache.james.vacation.api.NotificationRegistry;
import org.apache.james.vacation.memory.MemoryNotificationRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeliveryRecordsTest {
  private static final Duration DAY = Duration.ofDays(1);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRecordHoldsUntilItRunsOut(boolean hasRegistry) throws Exception {
    Injector james =
        Guice.createInjector(
            binder -> {
              if (hasRegistry) {
                binder
                    .bind(NotificationRegistry.class)
                    .toInstance(new MemoryNotificationRegistry(new DefaultZonedDateTimeProvider()));
              }
            });
    MailAddress user = new MailAddress("me@example.org");
    DeliveryRecords replies = james.getInstance(DeliveryRecords.class);
    assertThat(replies.once(user, "a", DAY.negated(), () -> {})).isTrue();
    assertThat(replies.once(user, "a", DAY, () -> {})).as("after the first ran out").isTrue();
    assertThat(replies.once(user, "a", DAY, () -> {})).isFalse();
    assertThat(replies.once(user, "b", DAY, () -> {})).isTrue();
    DeliveryRecords elsewhere = new DeliveryRecords();
    james.injectMembers(elsewhere);
    assertThat(elsewhere.once(user, "a", DAY, () -> {}))
        .as("on another node")
        .isEqualTo(!hasRegistry);
  }

  @Test
  void aReplyThatWasNotSentIsNotRecorded() throws Exception {
    MailAddress user = new MailAddress("me@example.org");
    DeliveryRecords replies = new DeliveryRecords();
    DeliveryRecords.Sending failing =
        () -> {
          throw new IOException("the queue is full");
        };

    assertThatThrownBy(() -> replies.once(user, "a", DAY, failing)).hasMessage("the queue is full");
    assertThat(replies.once(user, "a", DAY, () -> {})).isTrue();
  }

  @Test
  void aReplyUnderWayIsNotSentTwiceAndHoldsUpNoOther() throws Exception {
    MailAddress user = new MailAddress("me@example.org");
    DeliveryRecords replies = new DeliveryRecords();
    FutureTask<List<Boolean>> meanwhile =
        new FutureTask<>(
            () ->
                List.of(
                    replies.once(user, "a", DAY, () -> {}),
                    replies.once(user, "b", DAY, () -> {})));

    replies.once(
        user,
        "a",
        DAY,
        () -> {
          new Thread(meanwhile).start();
          meanwhile.get();
        });

    assertThat(meanwhile.get()).containsExactly(false, true);
  }

  @Test
  void oneUsersRecordsDoNotPushOutAnothers() throws Exception {
    MailAddress quiet = new MailAddress("quiet@example.org");
    MailAddress busy = new MailAddress("busy@example.org");
    DeliveryRecords records = new DeliveryRecords();
    records.put(quiet, "a", DAY);
    for (int i = 0; i < 100_001; i++) {
      records.put(busy, "b" + i, DAY);
    }
    assertThat(records.has(quiet, "a")).isTrue();
  }
}
