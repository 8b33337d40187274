package io.casemap.sieve.internal.delivery;

import io.casemap.sieve.internal.run.Action;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How James spells a folder's name, and which names it refuses.
 *
 * @param separator parts the levels; a script may write "/" for it too
 * @param allowsWildcards whether a name may hold % and *, which an admin can allow on James 3.9
 */
public record FolderNames(char separator, boolean allowsWildcards) {
  public static final FolderNames JAMES_DEFAULT = new FolderNames('.', false);
  public static final String INBOX = Action.INBOX;
  private static final int MOST_CHARACTERS = 200;

  /** Empty if no folder can have that name. */
  public Optional<String> spelling(String written) {
    try {
      return Optional.of(resolve(written));
    } catch (ScriptException e) {
      return Optional.empty();
    }
  }

  /** The one spelling of the folder that a script means by {@code written}. */
  String resolve(String written) {
    String name = written.replace('/', separator);
    name = name.indexOf(separator) == 0 ? name.substring(1) : name;
    if (name.length() > MOST_CHARACTERS) {
      throw new ScriptException("the name has more than " + MOST_CHARACTERS + " characters");
    }
    if (Stream.of(name.split(Pattern.quote("" + separator), -1)).anyMatch(String::isBlank)) {
      throw new ScriptException("the name, or a part of it, is empty");
    }
    if (name.startsWith("#")) {
      throw new ScriptException("a name cannot start with #");
    }
    if (!allowsWildcards && holdsAny(name, "%*")) {
      throw new ScriptException("a name cannot hold * or %");
    }
    if (holdsAny(name, "\r\n\0")) {
      throw new ScriptException("a name cannot hold a line end or NUL");
    }
    return name.equalsIgnoreCase(INBOX) ? INBOX : name;
  }

  private static boolean holdsAny(String name, String characters) {
    return name.chars().anyMatch(c -> characters.indexOf(c) >= 0);
  }
}
