package io.casemap.james.internal.sieve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.apache.james.core.MailAddress;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.james.server.core.JamesServerResourceLoader;
import org.apache.james.server.core.filesystem.FileSystemImpl;
import org.apache.james.util.date.DefaultZonedDateTimeProvider;
import org.apache.james.vacation.api.NotificationRegistry;
import org.apache.james.vacation.memory.MemoryNotificationRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeliveryRecordsTest {
  private static final Duration DAY = Duration.ofDays(1);

  @TempDir Path home;

  private FileSystem files() {
    return new FileSystemImpl(new JamesServerResourceLoader(home.toString()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRecordHoldsUntilItRunsOut(boolean hasRegistry) throws Exception {
    Injector james =
        Guice.createInjector(
            binder -> {
              binder.bind(FileSystem.class).toInstance(files());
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
    DeliveryRecords elsewhere = new DeliveryRecords(files());
    james.injectMembers(elsewhere);
    assertThat(elsewhere.once(user, "a", DAY, () -> {})).as("after a restart").isFalse();
    assertThat(Files.exists(home.resolve("var"))).isEqualTo(!hasRegistry);
  }

  @Test
  void aReplyThatWasNotSentIsNotRecorded() throws Exception {
    MailAddress user = new MailAddress("me@example.org");
    DeliveryRecords replies = new DeliveryRecords(files());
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
    DeliveryRecords replies = new DeliveryRecords(files());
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
    DeliveryRecords records = new DeliveryRecords(files());
    records.put(quiet, "a", DAY);
    for (int i = 0; i < 100_001; i++) {
      records.put(busy, "b" + i, DAY);
    }
    assertThat(records.has(quiet, "a")).isTrue();
    assertThat(new DeliveryRecords(files()).has(quiet, "a")).as("after a restart").isTrue();
    assertThat(Files.readAllLines(home.resolve("var/casemap-sieve-records"))).hasSize(25_001);
  }
}
