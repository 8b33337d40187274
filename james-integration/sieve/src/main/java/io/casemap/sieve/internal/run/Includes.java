package io.casemap.sieve.internal.run;

import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** Finds and runs the scripts that one run includes (RFC 6609 section 3). */
public final class Includes {
  private static final int DEEPEST = 10;
  private static final int MOST_INCLUDES = 255;
  private static final int MOST_OCTETS = 1 << 24;

  /** A script's name and place. */
  public record Name(String name, boolean global) {
    @Override
    public String toString() {
      return (global ? "the global script \"" : "the script \"") + name + "\"";
    }
  }

  private final Program main;
  private final BiFunction<Name, byte[], Program> loader;
  private final Set<Name> included = new HashSet<>();
  private final Set<Name> running = new HashSet<>();
  private int includes;
  private long octets;
  private long heap;
  private int longest;

  Includes(Program main, BiFunction<Name, byte[], Program> loader) {
    this.main = main;
    this.loader = loader;
    weigh(main);
  }

  public void include(Run run, Name name, boolean once, boolean optional) throws IOException {
    if (once && included.contains(name)) {
      return;
    }
    require(++includes <= MOST_INCLUDES, "a run has at most " + MOST_INCLUDES + " includes");
    SieveAccount account = run.mail().account();
    Optional<byte[]> found =
        name.global ? account.globalScript(name.name) : account.personalScript(name.name);
    if (found.isEmpty()) {
      require(optional, name + " does not exist");
      return;
    }
    octets += found.get().length;
    require(octets <= MOST_OCTETS, "includes have over " + MOST_OCTETS + " octets");
    Program program;
    try {
      program = loader.apply(name, found.get());
    } catch (ScriptException e) {
      throw within(name, e);
    }
    // Hosts do not say what the main script is called, so it is known by its text.
    if (running.contains(name) || program.text().equals(main.text())) {
      require(once, name + " includes itself");
    } else {
      execute(run, name, program);
    }
  }

  private void execute(Run run, Name name, Program program) throws IOException {
    require(running.size() < DEEPEST, "includes are nested more than " + DEEPEST + " deep");
    if (included.add(name)) {
      weigh(program);
      long limit = Footprint.limitFor(longest);
      require(
          heap <= limit,
          "a script and its includes need more than " + (limit >> 20) + " MiB of memory");
    }
    running.add(name);
    try {
      run.execute(name.name, program.validated());
    } catch (ScriptException e) {
      throw within(name, e);
    } finally {
      running.remove(name);
    }
  }

  private void weigh(Program program) {
    heap += program.footprint().octets();
    longest = Math.max(longest, program.text().text().length());
  }

  private static ScriptException within(Name name, ScriptException fault) {
    return new ScriptException("in " + name + ": " + fault.getMessage(), fault);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new ScriptException(otherwise);
    }
  }
}
