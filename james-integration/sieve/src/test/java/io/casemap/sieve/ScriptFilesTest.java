package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.sieve.internal.delivery.Delivery;
import io.casemap.sieve.internal.delivery.DryRun;
import io.casemap.sieve.internal.delivery.Host;
import io.casemap.sieve.internal.delivery.Incoming;
import io.casemap.sieve.internal.delivery.Outcome;
import io.casemap.sieve.internal.run.Action;
import io.casemap.sieve.internal.run.HeaderEdits;
import io.casemap.sieve.internal.run.Program;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each script in src/test/resources/cases as the server does. Its comments say what to expect:
 *
 * <ul>
 *   <li>{@code refused:} a part of the reason for which its upload is refused;
 *   <li>{@code message:} the file that it runs on, and {@code done:} its actions;
 *   <li>{@code warning:} and {@code fault:} a part of each, in order;
 *   <li>{@code stored:} the file that the last stored copy equals;
 *   <li>{@code again:} the actions when the message comes a second time.
 * </ul>
 */
class ScriptFilesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  static List<String> scripts() throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".sieve"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void doesWhatItsCommentsSay(String name) throws Exception {
    String script = Files.readString(CASES.resolve(name));
    if (!said(script, "refused").isEmpty()) {
      assertThatThrownBy(() -> DryRuns.ENGINE.compile(script.getBytes(UTF_8)).validated())
          .hasMessageStartingWith("line 3: ")
          .hasMessageContaining(said(script, "refused").get(0));
      return;
    }
    Program program = DryRuns.ENGINE.compile(script.getBytes(UTF_8)).validated();
    assertEachContains(program.warnings(), said(script, "warning"));
    for (String lineEnd : List.of("\r\n", "\n")) {
      byte[] message = read(said(script, "message").get(0), lineEnd).getBytes(UTF_8);
      Incoming incoming =
          DryRuns.incoming(message, "ann@example.org", "me@example.org", remembering());
      List<HeaderEdits> copies = new ArrayList<>();
      Host host = storingIn(copies);
      Outcome outcome =
          Delivery.deliver(() -> DryRuns.ENGINE.run(program, incoming, null), incoming, host);

      assertEachContains(outcome.faults(), said(script, "fault"));
      assertThat(String.join("; ", outcome.done())).isEqualTo(said(script, "done").get(0));
      for (String file : said(script, "stored")) {
        assertThat(copies.get(copies.size() - 1).applyTo(new ByteArrayInputStream(message)))
            .asString(UTF_8)
            .isEqualTo(read(file, lineEnd));
      }
      // The second run is traced, which must change nothing.
      Outcome again =
          Delivery.deliver(() -> DryRuns.ENGINE.run(program, incoming, test -> {}), incoming, host);
      assertThat(String.join("; ", again.done()))
          .isEqualTo(said(script, said(script, "again").isEmpty() ? "done" : "again").get(0));
      assertEachContains(again.faults(), said(script, "fault"));
    }
  }

  private static List<String> said(String script, String label) {
    String start = "# " + label + ": ";
    return script
        .lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .toList();
  }

  private static String read(String file, String lineEnd) throws IOException {
    return Files.readString(CASES.resolve(file)).replaceAll("\r?\n", lineEnd);
  }

  private static void assertEachContains(List<String> texts, List<String> parts) {
    assertThat(texts).zipSatisfy(parts, (text, part) -> assertThat(text).contains(part));
  }

  private static SieveAccount remembering() {
    Set<String> seen = new HashSet<>();
    return new SieveAccount() {
      @Override
      public boolean hasSeen(String key) {
        return seen.contains(key);
      }

      @Override
      public void markSeen(String key, Duration period) {
        seen.add(key);
      }
    };
  }

  private static Host storingIn(List<HeaderEdits> copies) {
    DryRun dryRun = new DryRun();
    return (Host)
        Proxy.newProxyInstance(
            Host.class.getClassLoader(),
            new Class<?>[] {Host.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("store")) {
                copies.add(((Action.Store) arguments[0]).edits());
              }
              return method.invoke(dryRun, arguments);
            });
  }
}
