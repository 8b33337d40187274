package io.casemap.cli.install;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Finds jars in a James's working directory. */
final class Jars {
  static final String EXTENSIONS = "extensions-jars";
  static final String PLUGIN = "casemap-james-plugin.jar";

  private Jars() {}

  /** Passes over folders that cannot be listed, and those named. */
  static List<Path> under(Path folder, int depth, Set<String> except) {
    List<Path> jars = new ArrayList<>();
    for (File file :
        Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of).sorted().toList()) {
      if (file.isFile() && file.getName().endsWith(".jar")) {
        jars.add(file.toPath());
      } else if (depth > 1 && !except.contains(file.getName())) {
        jars.addAll(under(file.toPath(), depth - 1, except));
      }
    }
    return jars;
  }

  /** The copies of the plugin that James would load, whatever they are called. */
  static List<Path> plugins(Path directory) {
    return under(directory.resolve(EXTENSIONS), 8, Set.of()).stream()
        .filter(Jars::isPlugin)
        .toList();
  }

  private static boolean isPlugin(Path jar) {
    String name = jar.getFileName().toString();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return name.equals(PLUGIN)
          || zip.getEntry("io/casemap/james/CasemapImapPackage.class") != null;
    } catch (IOException damaged) {
      return name.startsWith("casemap-james-plugin");
    }
  }
}
