package io.casemap.cli.install;

import io.casemap.documents.internal.Extractors;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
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

  static final String DOCUMENTS = EXTENSIONS + "/" + Extractors.JAR;

  private Jars() {}

  /** The plugin beside casemap.jar, or else the copy that is packed inside casemap.jar. */
  static byte[] ownPlugin() throws IOException {
    Path beside = JamesJars.location().resolve(PLUGIN);
    try (InputStream in =
        Files.exists(beside)
            ? Files.newInputStream(beside)
            : Jars.class.getResourceAsStream(PLUGIN)) {
      if (in == null) {
        throw new IOException("this command was built without the plugin; run 'mvn package'");
      }
      return in.readAllBytes();
    }
  }

  /** Passes over folders that cannot be listed, and those named. */
  static List<Path> under(Path folder, int depth, Set<String> except) {
    return filesUnder(folder, depth, except).stream().filter(Jars::isNamedJar).toList();
  }

  /** The files on James's class path for extensions, which need not be named as jars. */
  static List<Path> extensions(Path directory) {
    return filesUnder(directory.resolve(EXTENSIONS), 8, Set.of());
  }

  /** The copies of the plugin that James would load, whatever they are called. */
  static List<Path> plugins(Path directory) {
    return extensions(directory).stream()
        .filter(file -> !StagedFiles.isTemporary(file))
        .filter(Jars::isPlugin)
        .toList();
  }

  private static List<Path> filesUnder(Path folder, int depth, Set<String> except) {
    List<Path> files = new ArrayList<>();
    for (File file :
        Stream.ofNullable(folder.toFile().listFiles()).flatMap(Stream::of).sorted().toList()) {
      if (file.isFile()) {
        files.add(file.toPath());
      } else if (depth > 1 && !except.contains(file.getName())) {
        files.addAll(filesUnder(file.toPath(), depth - 1, except));
      }
    }
    return files;
  }

  private static boolean isNamedJar(Path file) {
    return file.getFileName().toString().endsWith(".jar");
  }

  private static boolean isPlugin(Path jar) {
    String name = jar.getFileName().toString();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return name.equals(PLUGIN)
          || zip.getEntry("io/casemap/james/CasemapImapPackage.class") != null;
    } catch (IOException damaged) {
      return name.startsWith("casemap-james-plugin") && isNamedJar(jar);
    }
  }
}
