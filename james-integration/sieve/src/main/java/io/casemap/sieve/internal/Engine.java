package io.casemap.sieve.internal;

import io.casemap.internal.BoundedCache;
import io.casemap.sieve.TracedTest;
import io.casemap.sieve.internal.compile.Language;
import io.casemap.sieve.internal.compile.ScriptCompiler;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Compiles scripts, keeps their programs by the scripts' content, and runs them. Thread-safe. */
public final class Engine {
  /** The cache's limit, in octets of script. The least recently used programs are dropped first. */
  private static final int MOST_OCTETS_KEPT = 4 << 20;

  private static final int OCTETS_FOR_AN_ENTRY = 256;

  private final Language language;
  private final BoundedCache<ByteBuffer, Program> programs =
      new BoundedCache<>(
          MOST_OCTETS_KEPT, (script, program) -> script.capacity() + OCTETS_FOR_AN_ENTRY);

  public Engine(SieveOptions options) {
    this(new StandardLanguage(options));
  }

  public Engine(Language language) {
    this.language = language;
  }

  public List<String> capabilities() {
    return language.capabilities();
  }

  /**
   * Tolerates the faults that a stored script may have. To refuse them, as for an upload, call
   * {@link Program#validated} on the result.
   */
  public Program compile(byte[] script) throws ScriptException {
    Program known = programs.get(ByteBuffer.wrap(script));
    if (known != null) {
      return known;
    }
    ScriptText text = ScriptText.of(script);
    Program program = ScriptCompiler.compile(ScriptParser.parse(text), text, language);
    programs.put(ByteBuffer.wrap(script.clone()), program);
    return program;
  }

  /** Passes each test that runs to {@code trace}, unless that is null. */
  public Result run(Program program, MailContext mail, @Nullable Consumer<TracedTest> trace)
      throws ScriptException, IOException {
    return Run.of(program, mail, this::compile, trace);
  }
}
