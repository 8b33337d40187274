package io.casemap.sieve.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.casemap.internal.SharedCache;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.sieve.TracedTest;
import io.casemap.sieve.internal.commands.Definitions;
import io.casemap.sieve.internal.compile.Language;
import io.casemap.sieve.internal.compile.ScriptCompiler;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.parse.ScriptParser;
import io.casemap.sieve.internal.run.MailContext;
import io.casemap.sieve.internal.run.Program;
import io.casemap.sieve.internal.run.Result;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.ScriptText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Compiles scripts, keeps their programs within a share of the heap, and runs them. Thread-safe.
 */
public final class Engine {
  private static final int LONGEST_SMALL_SCRIPT = 256 << 10;

  /** A program with its reserve, and its script twice: as the entry's content and as its key. */
  private static final long LEAST_SHARE = Footprint.LIMIT + Footprint.MOST_RESERVED + (3 << 20);

  /** The owner of what belongs to no user. */
  private static final String EVERYONE = "";

  /** No included script has this name. */
  private static final String ACTIVE = "/";

  /** A fault is kept too, so that a script which cannot run is not compiled for each mail. */
  private record Compiled(
      ByteBuffer script, @Nullable Program program, @Nullable ScriptException fault) {
    Program get() {
      if (program == null) {
        throw requireNonNull(fault);
      }
      return program;
    }

    long octets() {
      return 1000
          + 2L * script.capacity()
          + (program == null
              ? 4L * String.valueOf(fault).length()
              : program.footprint().octetsWithReserve());
    }
  }

  private final Language language;
  private final SharedCache<String, Compiled> programs;

  /** Large scripts are compiled one at a time, since each takes tens of MiB meanwhile. */
  private final Semaphore largeTurn = new Semaphore(1, true);

  private final Set<String> usersUploadingLarge = ConcurrentHashMap.newKeySet();

  public Engine(SieveOptions options) {
    this(new Language(Definitions.COMMANDS, Definitions.TESTS, options));
  }

  public Engine(Language language) {
    this.language = language;
    long share = Math.max(LEAST_SHARE, Runtime.getRuntime().maxMemory() / 16);
    programs = new SharedCache<>(2 * share, share, (name, compiled) -> compiled.octets());
  }

  public List<String> capabilities() {
    return language.capabilities();
  }

  /** Refuses any fault, as for an upload. The program is not kept. */
  public Program check(String user, byte[] script) throws ScriptException {
    Compiled small = compileIfSmall(script);
    if (small != null) {
      return small.get().validated();
    }
    // Otherwise one user could make all of the server's threads wait for the turn.
    if (!usersUploadingLarge.add(user)) {
      throw new ScriptException("another large script is being checked. Try again");
    }
    try {
      return inTurn(() -> compileLarge(script)).get().validated();
    } finally {
      usersUploadingLarge.remove(user);
    }
  }

  /** Tolerates the faults that a stored script may have. The program is kept by its content. */
  public Program compile(byte[] script) throws ScriptException {
    return kept(EVERYONE, ACTIVE + new String(script, ISO_8859_1), script);
  }

  /** Passes each test that runs to {@code trace}, unless that is null. */
  public Result run(Program program, MailContext mail, @Nullable Consumer<TracedTest> trace)
      throws ScriptException, IOException {
    return Run.of(program, mail, (name, script) -> compile(script), trace);
  }

  /** Runs a user's active script. Each program takes the place of the last one of its name. */
  public Result runFor(String user, byte[] active, MailContext mail)
      throws ScriptException, IOException {
    return Run.of(
        kept(user, ACTIVE, active),
        mail,
        (name, script) -> kept(name.global() ? EVERYONE : user, name.name(), script),
        null);
  }

  /** Lets go of the user's programs. */
  public void forget(String user) {
    programs.forget(user);
  }

  private Program kept(String owner, String name, byte[] script) {
    Compiled compiled = keptOrMade(owner, name, script, () -> compileIfSmall(script));
    if (compiled != null) {
      return compiled.get();
    }
    // Another thread may make it while this one waits for its turn.
    return inTurn(() -> requireNonNull(keptOrMade(owner, name, script, () -> compileLarge(script))))
        .get();
  }

  private @Nullable Compiled keptOrMade(
      String owner, String name, byte[] script, Supplier<@Nullable Compiled> maker) {
    Compiled last = programs.get(owner, name);
    if (last != null && last.script.equals(ByteBuffer.wrap(script))) {
      return last;
    }
    Compiled made = maker.get();
    if (made != null) {
      programs.put(owner, name, made);
    }
    return made;
  }

  private @Nullable Compiled compileIfSmall(byte[] script) {
    if (script.length > LONGEST_SMALL_SCRIPT) {
      return null;
    }
    Compiled small = compileWithin(Footprint.ofSmallScript(), script);
    return small.fault != null && small.fault.kind() == ScriptException.Kind.TOO_COSTLY
        ? null
        : small;
  }

  private Compiled compileLarge(byte[] script) {
    return compileWithin(Footprint.ofScript(script.length), script);
  }

  private Compiled inTurn(Supplier<Compiled> compiling) {
    try {
      if (largeTurn.tryAcquire(Deadline.DEFAULT_LIMIT.toSeconds(), TimeUnit.SECONDS)) {
        try {
          return compiling.get();
        } finally {
          largeTurn.release();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new ScriptException("the server is too busy to compile so large a script");
  }

  private Compiled compileWithin(Footprint footprint, byte[] script) {
    ScriptText text = ScriptText.of(script);
    try {
      Program program =
          ScriptCompiler.compile(ScriptParser.parse(text, footprint), text, language, footprint);
      return new Compiled(ByteBuffer.wrap(script.clone()), program, null);
    } catch (ScriptException e) {
      return new Compiled(ByteBuffer.wrap(script.clone()), null, e);
    }
  }
}
