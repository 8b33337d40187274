package io.casemap.cli.install;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of James that the plugin supports. */
enum JamesVersion {
  V3_8,
  V3_9;

  private static final Pattern JAR =
      Pattern.compile(
          "(?:james-server-.+?|james-core|apache-james-mailbox-.+?)-(\\d+\\.\\d+)\\.\\d.*");

  /** From the names of James's jars, or else as the user says. */
  static JamesVersion of(Path directory, @Nullable String given) throws IOException {
    Set<String> found = inJars(directory);
    String has = directory + ": has jars of James " + String.join(" and ", found);
    if (given == null && found.size() != 1) {
      throw new IOException(
          (found.isEmpty() ? directory + ": has no jars of James" : has)
              + "; name its version with --james 3.8 or --james 3.9");
    }
    String line =
        given == null
            ? found.iterator().next()
            : given.replaceFirst("^(\\d+\\.\\d+)\\.\\d+$", "$1");
    if (!found.isEmpty() && !found.contains(line)) {
      throw new IOException(has + ", not of " + given);
    }
    for (JamesVersion version : values()) {
      if (version.toString().equals(line)) {
        return version;
      }
    }
    throw new IOException("casemap supports Apache James 3.8 and 3.9, not " + line);
  }

  static Set<String> inJars(Path directory) throws IOException {
    Set<String> found = new TreeSet<>();
    for (Path jar : Jars.under(directory, 3, Set.of("var", Jars.EXTENSIONS))) {
      String name = jar.getFileName().toString();
      if (name.startsWith("james-server-spring")) {
        throw new IOException(directory + ": is James's Spring server; casemap needs a Guice one");
      }
      Matcher version = JAR.matcher(name);
      if (version.matches()) {
        found.add(version.group(1));
      }
    }
    return found;
  }

  @Override
  public String toString() {
    return name().substring(1).replace('_', '.');
  }
}
