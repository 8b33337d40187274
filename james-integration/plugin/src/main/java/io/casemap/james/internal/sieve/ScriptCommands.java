package io.casemap.james.internal.sieve;

import io.casemap.sieve.internal.syntax.ScriptNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.managesieve.api.Session;
import org.apache.james.managesieve.core.CoreProcessor;
import org.apache.james.sieverepository.api.exception.SieveRepositoryException;

/** James's ManageSieve commands on one user's scripts, by the names of {@link ScriptStore}. */
record ScriptCommands(CoreProcessor james, ScriptStore store, Session session) {
  private static final Pattern LISTED = Pattern.compile("\"(.*)\"( ACTIVE)?");

  /** The name that James is given. */
  String stored(String name) {
    if (!ScriptNames.isValid(name)) {
      throw new IllegalArgumentException(ScriptNames.RULE);
    }
    return store.storedName(session.getUser(), name);
  }

  String put(String name, String script) throws SieveRepositoryException {
    String stored = stored(name);
    store.label(session.getUser(), name);
    return tidied(james.putScript(session, stored, script), name);
  }

  String delete(String name) throws SieveRepositoryException {
    return tidied(james.deleteScript(session, stored(name)), name);
  }

  String rename(String from, String to) throws SieveRepositoryException {
    String storedFrom = stored(from);
    String storedTo = stored(to);
    store.label(session.getUser(), to);
    return tidied(james.renameScript(session, storedFrom, storedTo), from, to);
  }

  String list() throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line : james.listScripts(session).lines().toList()) {
      Matcher script = LISTED.matcher(line);
      if (script.matches()) {
        store
            .shownName(session.getUser(), script.group(1))
            .ifPresent(name -> lines.add('"' + name + line.substring(script.end(1))));
      } else {
        lines.add(line);
      }
    }
    return String.join("\r\n", lines);
  }

  private String tidied(String response, String... names) throws SieveRepositoryException {
    for (String name : names) {
      store.tidy(session.getUser(), name);
    }
    return response;
  }
}
