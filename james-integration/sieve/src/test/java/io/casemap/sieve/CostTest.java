package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.casemap.mail.internal.mime.Deadline;
import io.casemap.sieve.internal.Engine;
import io.casemap.sieve.internal.SieveOptions;
import io.casemap.sieve.internal.commands.Definitions;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Language;
import io.casemap.sieve.internal.delivery.Incoming;
import io.casemap.sieve.internal.delivery.Outcome;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Program;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What scripts may take of the heap. In them, ' stands for a quote and $ for a random word. */
class CostTest {
  private static final String REQUIRE =
      "require ['body', 'comparator-i;unicode-casemap', 'editheader', 'ihave', 'imap4flags', 'include',"
          + " 'regex', 'variables'];\n";
  private static final String CASEMAP = ":comparator 'i;unicode-casemap' ";
  private static final String REPEATS = "[0-9]{999}".repeat(4);
  private static final String HEAVY_RULE = "if header :regex 'subject' '" + REPEATS + "' {}\n";
  private static final String MAIL =
      "Subject: 123 é\r\nX-Bad: =?utf-8?Q?=FF?=\r\n\r\n" + "text\r\n".repeat(12_000);

  /** A shape's string is its name in a report. */
  private record Shape(String name, int rules, String rule) {
    byte[] script() {
      return CostTest.script(rule.repeat(rules));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private int commandsCompiled;
  private Runnable whileCompiling = () -> {};
  private final Engine engine =
      new Engine(
          new Language(Definitions.COMMANDS, Definitions.TESTS, SieveOptions.DEFAULT) {
            @Override
            public Optional<Definition<Command>> command(String name) {
              commandsCompiled++;
              whileCompiling.run();
              return super.command(name);
            }
          });

  private static byte[] script(String rules) {
    Random random = new Random(1);
    return Pattern.compile("\\$(?!\\{)")
        .matcher((REQUIRE + rules).replace('\'', '"'))
        .replaceAll(any -> Long.toString(random.nextLong() >>> 1, 36))
        .getBytes(UTF_8);
  }

  private static String list(int count, String key) {
    return Stream.generate(() -> key).limit(count).collect(Collectors.joining("','", "['", "']"));
  }

  private static Incoming mail(SieveAccount account) {
    return DryRuns.incoming(MAIL.getBytes(UTF_8), "", "me@example.org", account);
  }

  private boolean isCompiledFor(String user, byte[] script) throws Exception {
    int before = commandsCompiled;
    engine.runFor(user, script, mail(new SieveAccount() {}));
    return commandsCompiled > before;
  }

  static Stream<Shape> tooCostly() {
    return Stream.of(
        new Shape("repeats", 400, HEAVY_RULE),
        new Shape("repeats under ihave", 400, "if ihave 'x' { " + HEAVY_RULE + "}"),
        new Shape("stars", 400, "if header :matches 'a' '" + "*".repeat(2000) + "' {}\n"),
        new Shape("tables", 3000, "if header :contains 'a' " + list(10, "$") + " {}\n"),
        new Shape(
            "growing keys",
            300,
            "if body " + CASEMAP + ":contains '$" + "\uFDFA".repeat(1000) + "' {}\n"),
        new Shape("tokens", 170_000, "keep;\n"));
  }

  @ParameterizedTest
  @MethodSource("tooCostly")
  void anUploadIsRefusedWithItsLine(Shape shape) {
    assertThatThrownBy(() -> engine.check("ann", shape.script()))
        .hasMessageMatching("line \\d\\d+: .*(MiB of memory|have over|has over).*");
  }

  @Test
  void aStoredScriptThatIsTooCostlyKeepsTheMailAndIsCompiledOnce() {
    byte[] script = script("discard;\n" + HEAVY_RULE.repeat(400));
    Outcome outcome = DryRuns.stored(new String(script, UTF_8), "", MAIL);
    assertThat(outcome.done()).containsExactly("keep");
    assertThat(outcome.faults()).singleElement().asString().startsWith("line 35: ");

    assertThat(catchThrowable(() -> isCompiledFor("ann", script)))
        .isNotNull()
        .isSameAs(catchThrowable(() -> isCompiledFor("ann", script)));
  }

  static Stream<Shape> affordable() {
    String fields = CASEMAP + "['subject', 'x-bad'] ";
    return Stream.of(
        new Shape(
            "plain rules", 10_000, "if header :contains 'subject' '$' { fileinto '$'; stop; }"),
        new Shape(
            "a long list", 1, "if header :contains " + fields + list(40_000, "$@x.org") + " {}"),
        new Shape("short lists", 500, "if header :contains " + fields + list(10, "$") + " {}"),
        new Shape("wildcards", 5000, "if header :matches " + fields + "'*$*?' {}"),
        new Shape("regexes", 1000, "if header :regex 'subject' '^[a-z]+($|[0-9]+)' {}"),
        new Shape("repeats", 30, HEAVY_RULE),
        new Shape("phrases", 100, "if body " + CASEMAP + ":contains ['$ $  $\n', '$ $'] {}"),
        new Shape("flags", 500, "setflag '" + "$ ".repeat(100) + "';"),
        new Shape(
            "unknown tests", 1, "if ihave 'x' { if not a(" + "b,".repeat(50_000) + "b) {} }"));
  }

  @ParameterizedTest
  @MethodSource("affordable")
  void aProgramWeighsNoLessThanItRetainsAfterARun(Shape shape) throws Exception {
    engine.run(engine.check("ann", script(shape.rule)), mail(new SieveAccount() {}), null);
    byte[] script = shape.script();
    long before = heapInUse();

    Program program = engine.check("ann", script);
    engine.run(program, mail(new SieveAccount() {}), null);

    assertThat(heapInUse() - before).isLessThan(program.footprint().octetsWithReserve());
    Reference.reachabilityFence(script);
  }

  /** The serial collector leaves no gaps at each fourth collection. */
  private static long heapInUse() {
    for (int i = 0; i < 4; i++) {
      System.gc();
    }
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @Test
  void aReplacedScriptsProgramIsLetGo() throws Exception {
    assertThat(isCompiledFor("ann", script("keep;"))).isTrue();
    assertThat(isCompiledFor("ann", script("keep;"))).isFalse();
    assertThat(isCompiledFor("ann", script("stop;"))).isTrue();
    assertThat(isCompiledFor("ann", script("keep;"))).isTrue();
    engine.forget("ann");
    assertThat(isCompiledFor("ann", script("keep;"))).isTrue();
  }

  @Test
  void aLargeUploadHoldsUpNoSmallOneAndItsUsersNextIsRefused() throws Exception {
    byte[] large = script("#" + "x".repeat(1 << 19) + "\nkeep;");
    List<Throwable> meanwhile = new ArrayList<>();
    whileCompiling =
        () -> {
          whileCompiling = () -> {};
          meanwhile.add(catchThrowable(() -> engine.check("bob", script("keep;"))));
          meanwhile.add(catchThrowable(() -> engine.check("ann", large)));
        };

    engine.check("ann", large);

    assertThat(meanwhile.get(0)).isNull();
    assertThat(meanwhile.get(1)).hasMessageContaining("another large script");
  }

  @Test
  void includesShareOneLimit() {
    byte[] heavy = script(("if header :matches 'a' '" + "*".repeat(2000) + "' {}").repeat(60));
    SieveAccount account =
        new SieveAccount() {
          @Override
          public Optional<byte[]> personalScript(String name) {
            return Optional.of(heavy);
          }
        };
    assertThatThrownBy(
            () -> engine.runFor("ann", script("include 'a'; include 'b';"), mail(account)))
        .hasMessageContaining("a script and its includes need more than 32 MiB");
  }

  static Stream<Shape> tooCostlyToRun() {
    String large = "set 'a' '" + "x".repeat(60_000) + "';";
    return Stream.of(
        new Shape(
            "items in all",
            1,
            "set 'a' '" + REPEATS + "'; if header :regex 'subject' " + list(400, "${a}") + "{}"),
        new Shape(
            "MiB of memory", 1, large + "if header :contains 'a' " + list(30, "$${a}") + "{}"),
        new Shape("in one list", 1, large + "if string " + list(400, "${a}") + " 'b' {}"),
        new Shape("values", 1, large + "set 'v$' '${a}';".repeat(400)),
        new Shape("too many actions", 5000, "addheader 'a' 'b'; fileinto 'A';"));
  }

  @ParameterizedTest
  @MethodSource("tooCostlyToRun")
  void aRunBuildsOnlySoMuch(Shape shape) {
    assertThatThrownBy(() -> isCompiledFor("ann", shape.script())).hasMessageContaining(shape.name);
  }

  @Test
  void oneSlowWildcardPatternCanBeStopped() {
    int[] checks = {0};
    Incoming incoming = mail(new SieveAccount() {});
    // Without the checks inside the pattern, this run has fewer than 50.
    Deadline deadline = Deadline.after(Duration.ofDays(1), () -> ++checks[0] > 50);
    assertThatThrownBy(
            () ->
                engine.runFor(
                    "ann", script("if body :matches '*??#*' {}"), incoming.within(deadline)))
        .isInstanceOf(CancellationException.class);
  }
}
