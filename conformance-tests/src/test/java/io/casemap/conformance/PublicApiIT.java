package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** Holds the built jars to config/public-api.txt. A line of that file must never go. */
class PublicApiIT {
  private static final List<String> LIBRARIES =
      List.of(
          "comparator-core/target/comparator-core",
          "james-integration/mail/target/casemap-mail",
          "james-integration/sieve/target/casemap-sieve",
          "james-integration/jakarta-mail/target/casemap-jakarta-mail");

  private static Path jar(String library) {
    return Project.ROOT.resolve(library + "-" + System.getProperty("project.version") + ".jar");
  }

  @Test
  void nothingPublicHasGoneOrAppearedUnnoticed() throws Exception {
    List<String> built = new ArrayList<>();
    for (String library : LIBRARIES) {
      built.addAll(signatures(jar(library), "io/casemap/"));
    }
    built.addAll(signatures(Project.PLUGIN, "io/casemap/james/"));
    built.addAll(flags(""));
    Project.adminBlock("cache.size")
        .lines()
        .forEach(line -> built.add("casemap.properties: " + line));
    Files.write(Project.ROOT.resolve("conformance-tests/target/public-api.txt"), built);

    List<String> promised = Project.read("config/public-api.txt").lines().toList();
    assertThat(built).as("an incompatible change: these were promised").containsAll(promised);
    assertThat(promised)
        .as("new API: if meant, copy conformance-tests/target/public-api.txt to config/")
        .containsAll(built);
  }

  private static List<String> signatures(Path jar, String prefix) throws IOException {
    List<String> signatures = new ArrayList<>();
    for (String name : classesIn(jar)) {
      if (name.startsWith(prefix) && !name.contains("/internal/") && !name.contains("-info")) {
        String type = name.replace(".class", "").replace('/', '.');
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        assertThat(
                ToolProvider.findFirst("javap")
                    .orElseThrow()
                    .run(out, out, "-protected", "-cp", jar.toString(), type))
            .isZero();
        List<String> lines =
            text.toString()
                .lines()
                .map(String::strip)
                .filter(line -> line.matches(".*[{;]"))
                // A class that becomes serializable keeps the line that it had.
                .flatMap(
                    line ->
                        Stream.of(line, line.replace(", java.io.Serializable {", " {")).distinct())
                .toList();
        if (lines.get(0).startsWith("public")) {
          lines.forEach(
              line ->
                  signatures.add(
                      type + ": " + line.replaceAll(" \\{$|;$", "").replace("java.lang.", "")));
        }
      }
    }
    return signatures.stream().sorted().toList();
  }

  /** The commands and flags, as --help lists them. */
  private static List<String> flags(String command) throws Exception {
    String help = Shell.run("./casemap" + command + " --help").out();
    assertThat(help).contains("Examples:");
    List<String> flags = new ArrayList<>();
    Pattern.compile("(?m)^ {2,6}((?:-\\w, )?--[\\w=-]+)")
        .matcher(help)
        .results()
        .forEach(flag -> flags.add("casemap" + command + " " + flag.group(1)));
    String commands =
        help.contains("Commands:")
            ? help.substring(help.indexOf("Commands:"), help.indexOf("Examples:"))
            : "";
    for (MatchResult each : Pattern.compile("(?m)^  (\\w+)").matcher(commands).results().toList()) {
      flags.addAll(flags(command + " " + each.group(1)));
    }
    return flags;
  }

  @Test
  void thePluginShadowsNoClassAndLinksToNoneThatJamesRenamed() throws IOException {
    assertThat(classesIn(Project.PLUGIN)).allMatch(name -> name.startsWith("io/casemap/"));
    try (ZipFile zip = new ZipFile(Project.PLUGIN.toFile())) {
      for (String name : classesIn(Project.PLUGIN)) {
        assertThat(new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), ISO_8859_1))
            .as(name)
            .doesNotContain("javax/mail", "javax/inject", "javax/annotation", "jakarta/");
      }
    }
  }

  @Test
  void theCoreIsSmallAndNeedsNothing() throws IOException {
    Path core = jar(LIBRARIES.get(0));
    assertThat(Files.size(core)).isLessThan(250_000);
    assertThat(classesIn(core)).noneMatch(name -> name.contains("generator"));
    assertThat(ModuleFinder.of(core).find("io.casemap").orElseThrow().descriptor().requires())
        .allMatch(
            needed ->
                needed.name().matches("java\\.base|jdk\\.charsets")
                    || needed.toString().startsWith("static"));
  }

  private static List<String> classesIn(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")).toList();
    }
  }
}
