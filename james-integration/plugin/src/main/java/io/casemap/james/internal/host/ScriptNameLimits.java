package io.casemap.james.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.apache.james.sieverepository.api.SieveRepository;

/** The script names that the repositories of James 3.8 and 3.9 can hold, which they do not tell. */
public final class ScriptNameLimits {
  /** To replace a file, James copies it to a name with this ending, and then deletes the copy. */
  private static final String BACKUP = ".bak";

  private static final int LONGEST_NAME = 255;

  private ScriptNameLimits() {}

  /** Not every James has the class of the file repository, and its locale may be ASCII. */
  public static boolean allow(SieveRepository repository, String name) {
    if (!repository.getClass().getSimpleName().equals("SieveFileRepository")) {
      return name.length() <= LONGEST_NAME;
    }
    try {
      return Path.of(name + BACKUP).toString().getBytes(UTF_8).length <= LONGEST_NAME
          && !name.endsWith(BACKUP);
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
