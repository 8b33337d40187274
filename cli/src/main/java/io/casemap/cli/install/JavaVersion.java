package io.casemap.cli.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells of a Java that cannot load the plugin. */
final class JavaVersion {
  private static final int NEEDED = 17;
  private static final Pattern VERSION =
      Pattern.compile("(?:JAVA_VERSION=|version )\"(?:1\\.)?(\\d{1,4})");

  private JavaVersion() {}

  /** Checks JAVA_HOME or the PATH, where James most likely finds its Java, and not this JVM. */
  static Optional<String> warning(Path directory, JamesVersion james) throws IOException {
    String needs = "the plugin needs Java " + NEEDED + " or later, and ";
    String home = System.getenv().getOrDefault("JAVA_HOME", "");
    Matcher version = VERSION.matcher(describe(home));
    if (version.find() && Integer.parseInt(version.group(1)) < NEEDED) {
      String which = home.isEmpty() ? "the java on the PATH" : "JAVA_HOME";
      return Optional.of(needs + which + " is Java " + version.group(1));
    }
    return james == JamesVersion.V3_8 && JamesVersion.inJars(directory).isEmpty()
        ? Optional.of(needs + "the container images of James 3.8 have Java 11")
        : Optional.empty();
  }

  private static String describe(String home) {
    try {
      if (!home.isEmpty() && Files.exists(Path.of(home, "release"))) {
        return Files.readString(Path.of(home, "release"), ISO_8859_1);
      }
      String java = home.isEmpty() ? "java" : Path.of(home, "bin", "java").toString();
      Process process = new ProcessBuilder(java, "-version").redirectErrorStream(true).start();
      return new String(process.getInputStream().readAllBytes(), ISO_8859_1);
    } catch (IOException thereIsNone) {
      return "";
    }
  }
}
