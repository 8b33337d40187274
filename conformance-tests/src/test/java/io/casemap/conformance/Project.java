package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The checkout under test: its built jars and its manual. */
final class Project {
  static final Path ROOT = Path.of(System.getProperty("project.root"));
  static final Path PLUGIN =
      ROOT.resolve("james-integration/plugin/target/casemap-james-plugin.jar");
  static final Path CLI = ROOT.resolve("cli/target/casemap.jar");
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Project() {}

  static String read(String file) {
    try {
      return Files.readString(ROOT.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<String> pages() {
    return Stream.concat(
            Stream.of("README.md"),
            Stream.of(ROOT.resolve("docs").toFile().list())
                .filter(name -> name.endsWith(".md"))
                .map(name -> "docs/" + name))
        .toList();
  }

  /** The fenced blocks of a page whose language matches. */
  static List<String> blocks(String page, String language) {
    return Pattern.compile("(?ms)^```(?:" + language + ")\n(.*?)^```")
        .matcher(read(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** The one block of the admin's page that holds this text. */
  static String adminBlock(String text) {
    List<String> blocks =
        blocks("docs/james.md", "xml|properties|text").stream()
            .filter(block -> block.contains(text))
            .toList();
    assertThat(blocks).as(text).hasSize(1);
    return blocks.get(0).strip();
  }

  /** The cells of the rows of the table whose heading starts with this text, the heading first. */
  static List<List<String>> table(String page, String heading) {
    return read(page)
        .lines()
        .dropWhile(line -> !line.startsWith(heading))
        .takeWhile(line -> line.startsWith("|"))
        .filter(line -> !line.startsWith("|--"))
        .map(
            line ->
                Stream.of(line.substring(1).split("\\|"))
                    .map(cell -> cell.strip().replace("`", ""))
                    .toList())
        .toList();
  }

  /** Waits for something that another process does. */
  static void await(String what, Callable<Boolean> condition) throws Exception {
    long pause = 2;
    Instant deadline = Instant.now().plusSeconds(90);
    while (!condition.call()) {
      assertThat(Instant.now()).as("waiting for " + what).isBefore(deadline);
      Thread.sleep(pause);
      pause = Math.min(2 * pause, 50);
    }
  }
}
