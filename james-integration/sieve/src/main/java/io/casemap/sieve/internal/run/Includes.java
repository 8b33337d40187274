package io.casemap.sieve.internal.run;

import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.internal.syntax.ScriptText;
import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.StopException;
import org.apache.jsieve.exception.SyntaxException;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.parser.generated.ParseException;

/** Finds and runs the scripts that one run includes (RFC 6609 section 3). */
public final class Includes {
  private static final int DEEPEST = 10;
  private static final int MOST_INCLUDES = 255;
  private static final int MOST_CHARACTERS = 1 << 24;

  /** Checks a script as an upload is checked. */
  public interface Parser {
    Node parse(ScriptText text) throws ParseException;
  }

  /** A script's name and place. */
  public record Name(String name, boolean global) {
    @Override
    public String toString() {
      return (global ? "the global script \"" : "the script \"") + name + "\"";
    }
  }

  /** Ends the script that is running. In the main script it is a stop. */
  public static final class ReturnException extends StopException {
    private static final long serialVersionUID = 1;
  }

  private final Node main;
  private final Parser parser;
  private final Set<Name> included = new HashSet<>();
  private final Set<Name> running = new HashSet<>();
  private int includes;
  private long characters;

  public Includes(Node main, Parser parser) {
    this.main = main;
    this.parser = parser;
  }

  public void include(Run run, Name name, boolean once, boolean optional)
      throws SieveException, IOException {
    if (once && included.contains(name)) {
      return;
    }
    if (++includes > MOST_INCLUDES) {
      throw new SyntaxException("a run has at most " + MOST_INCLUDES + " includes");
    }
    SieveAccount account = run.account();
    Optional<ScriptText> found =
        (name.global ? account.globalScript(name.name) : account.personalScript(name.name))
            .map(ScriptText::of);
    if (found.isEmpty()) {
      require(optional, name + " does not exist");
    } else if (running.contains(name) || found.get().isSourceOf(main)) {
      // Hosts do not say what the main script is called, so it is known by its text.
      require(once, name + " includes itself");
    } else {
      execute(run, name, found.get());
    }
  }

  private void execute(Run run, Name name, ScriptText text) throws SieveException {
    characters += text.text().length();
    require(running.size() < DEEPEST, "includes are nested more than " + DEEPEST + " deep");
    require(characters <= MOST_CHARACTERS, "includes have over " + MOST_CHARACTERS + " characters");
    included.add(name);
    running.add(name);
    try {
      run.execute(parser.parse(text));
    } catch (StopException end) {
      if (!(end instanceof ReturnException)) {
        throw end;
      }
    } catch (ParseException | SieveException e) {
      throw new SieveException("in " + name + ": " + e.getMessage(), e);
    } finally {
      running.remove(name);
    }
  }

  private static void require(boolean holds, String otherwise) throws SyntaxException {
    if (!holds) {
      throw new SyntaxException(otherwise);
    }
  }
}
