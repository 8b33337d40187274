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
    requireValid(name);
    return store.storedName(session.getUser(), name);
  }

  private static void requireValid(String name) {
    if (!ScriptNames.isValid(name)) {
      throw new IllegalArgumentException(ScriptNames.RULE);
    }
  }

  String put(String name, String script) throws SieveRepositoryException, IOException {
    requireValid(name);
    return store.change(
        session.getUser(),
        () -> {
          store.put(session.getUser(), name, script);
          return "OK";
        },
        name);
  }

  /** The empty name deactivates, which James fails to do when no script is active. */
  String setActive(String name) throws SieveRepositoryException, IOException {
    return store.change(
        session.getUser(),
        () ->
            name.isEmpty() && !james.listScripts(session).contains("\" ACTIVE")
                ? "OK"
                : james.setActive(session, name.isEmpty() ? "" : stored(name)));
  }

  String delete(String name) throws SieveRepositoryException, IOException {
    String stored = stored(name);
    return store.change(session.getUser(), () -> james.deleteScript(session, stored), name);
  }

  String rename(String from, String to) throws SieveRepositoryException, IOException {
    String storedFrom = stored(from);
    String storedTo = stored(to);
    return store.change(
        session.getUser(),
        () -> {
          store.label(session.getUser(), to);
          return james.renameScript(session, storedFrom, storedTo);
        },
        from,
        to);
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
}
