package io.casemap.james.internal.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.sieve.internal.Engine;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.List;
import org.apache.james.managesieve.api.SieveParser;
import org.apache.james.managesieve.api.SyntaxException;

/** Our compiler for James's ManageSieve. James's own class encodes in the default charset. */
record UploadParser(Engine engine) implements SieveParser {
  /** James only asks once {@link #check} has passed, and would not escape the warnings. */
  @Override
  public List<String> parse(String script) {
    return List.of();
  }

  /** Returns the warnings of a script that is fit for an upload. */
  List<String> check(String user, String script) throws SyntaxException {
    try {
      return engine.check(user, script.getBytes(UTF_8)).warnings();
    } catch (ScriptException e) {
      throw new SyntaxException(e.getMessage());
    }
  }

  @Override
  public List<String> getExtensions() {
    return engine.capabilities();
  }
}
