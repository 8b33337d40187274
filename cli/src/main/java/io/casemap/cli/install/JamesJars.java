package io.casemap.cli.install;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The folder beside casemap.jar that holds James and the plugin. */
public record JamesJars(Path folder) {
  public static JamesJars find() throws IOException {
    Path folder = location();
    if (!Files.isDirectory(folder.resolve("lib"))) {
      throw new IOException(
          "this command needs Apache James in "
              + folder
              + ". Copy the folder james of the release archive there, or cli/target/james of a checkout.");
    }
    return new JamesJars(folder);
  }

  static Path location() throws IOException {
    return command().resolveSibling("james");
  }

  /** casemap.jar. */
  static Path command() throws IOException {
    try {
      return Path.of(JamesJars.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot tell where casemap.jar is", e);
    }
  }

  /** James sees none of this jar's classes, so the plugin runs as it does in any server. */
  public URLClassLoader loader() throws IOException {
    Path first = folder.resolve("casemap-embedded-james.jar");
    List<URL> jars = new ArrayList<>(List.of(first.toUri().toURL()));
    try (Stream<Path> lib = Files.list(folder.resolve("lib"))) {
      for (Path jar : lib.sorted().toList()) {
        jars.add(jar.toUri().toURL());
      }
    }
    return new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }
}
