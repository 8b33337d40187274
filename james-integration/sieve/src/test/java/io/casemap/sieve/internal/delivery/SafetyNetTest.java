package io.casemap.sieve.internal.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.sieve.DryRuns;
import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.internal.run.Action;
import io.casemap.sieve.internal.run.HeaderEdits;
import io.casemap.sieve.internal.run.Result;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever the script or the host throws, and wherever, the message reaches INBOX. */
class SafetyNetTest {
  static Stream<Throwable> failures() {
    return Stream.of(
        new NoSuchMethodError("gone"),
        new StackOverflowError(),
        new OutOfMemoryError("heap"),
        new AssertionError(),
        new IllegalStateException());
  }

  @ParameterizedTest
  @MethodSource("failures")
  void theMessageIsKept(Throwable failure) {
    for (String place : List.of("script", "folderNames", "openFolder", "store", "redirect")) {
      List<Object> stored = new ArrayList<>();
      Outcome outcome =
          Delivery.deliver(
              () -> {
                if (place.equals("script")) {
                  raise(failure);
                }
                return new Result(
                    List.of(
                        new Action.Store("A", false, List.of(), false, HeaderEdits.NONE),
                        new Action.Redirect("a@b.c", HeaderEdits.NONE)),
                    Map.of());
              },
              DryRuns.incoming("\r\n".getBytes(UTF_8), "", "me@example.org", new SieveAccount() {}),
              failingAt(place, failure, stored));

      assertThat(stored).as(place).containsOnlyOnce("INBOX");
      assertThat(outcome.faults().get(0)).contains(failure.getClass().getSimpleName());
    }
  }

  private static void raise(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    throw (RuntimeException) failure;
  }

  /** The error notice always fails too. Only storing in INBOX always works. */
  private static Host failingAt(String place, Throwable failure, List<Object> stored) {
    return (Host)
        Proxy.newProxyInstance(
            Host.class.getClassLoader(),
            new Class<?>[] {Host.class},
            (proxy, method, arguments) -> {
              String name = method.getName();
              if (name.equals("store") && ((Action.Store) arguments[0]).isKeep()) {
                stored.add("INBOX");
              } else if (name.equals(place) || name.equals("notifyRecipient")) {
                raise(failure);
              }
              return method.invoke(new DryRun(), arguments);
            });
  }
}
