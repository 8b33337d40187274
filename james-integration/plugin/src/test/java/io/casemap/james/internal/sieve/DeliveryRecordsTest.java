package io.casemap.james.internal.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.time.Duration;
import org.apache.james.core.MailAddress;
import org.apache.james.util.date.DefaultZonedDateTimeProvider;
import org.apache.james.vacation.api.NotificationRegistry;
import org.apache.james.vacation.memory.MemoryNotificationRegistry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeliveryRecordsTest {
  private static final Duration DAY = Duration.ofDays(1);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aClaimHoldsUntilItRunsOut(boolean hasRegistry) throws Exception {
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
    assertThat(replies.claim(user, "a", DAY.negated())).isTrue();
    assertThat(replies.claim(user, "a", DAY)).as("after the first ran out").isTrue();
    assertThat(replies.claim(user, "a", DAY)).isFalse();
    assertThat(replies.claim(user, "b", DAY)).isTrue();
    DeliveryRecords elsewhere = new DeliveryRecords();
    james.injectMembers(elsewhere);
    assertThat(elsewhere.claim(user, "a", DAY)).as("on another node").isEqualTo(!hasRegistry);
  }
}
