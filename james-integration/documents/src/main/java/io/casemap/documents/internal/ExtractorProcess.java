package io.casemap.documents.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.files.Document;
import io.casemap.mail.internal.files.DocumentReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * One child JVM, which reads one file at a time. Tika's own ForkParser and PipesClient would need
 * Tika in this JVM too.
 */
final class ExtractorProcess {
  private static final String MAIN = "io.casemap.documents.internal.child.ExtractorMain";
  private static final String LIBRARIES = "META-INF/tika";
  private static final Duration LONGEST_START = Duration.ofMinutes(1);
  private static final int LONGEST_COMPLAINT = 300;

  private final Path folder;
  private final Process process;
  private final DataOutputStream out;
  private final DataInputStream in;
  private volatile boolean overdue;

  private ExtractorProcess(Path folder, Process process) {
    this.folder = folder;
    this.process = process;
    out = new DataOutputStream(process.getOutputStream());
    in = new DataInputStream(process.getInputStream());
  }

  /** Returns once the process is ready. {@code jar} is casemap-documents.jar. */
  static ExtractorProcess start(Path jar, long heapOctets) throws DocumentReader.Unavailable {
    if (!Files.exists(jar)) {
      throw new DocumentReader.Unavailable(jar + " is missing");
    }
    Path folder = null;
    ExtractorProcess child = null;
    try {
      folder = Files.createTempDirectory("casemap-documents");
      unpackLibraries(jar, folder);
      child = new ExtractorProcess(folder, launch(folder, heapOctets));
      child.awaitGreeting();
      return child;
    } catch (IOException | RuntimeException e) {
      if (child != null) {
        child.kill();
      } else if (folder != null) {
        Protocol.deleteTree(folder.toFile());
      }
      throw new DocumentReader.Unavailable("the extractor of " + jar + " does not start: " + e);
    }
  }

  private static void unpackLibraries(Path jar, Path folder) throws IOException {
    try (FileSystem zip = Files.isDirectory(jar) ? null : FileSystems.newFileSystem(jar);
        DirectoryStream<Path> libraries =
            Files.newDirectoryStream(
                zip == null ? jar.resolve(LIBRARIES) : zip.getPath(LIBRARIES))) {
      for (Path library : libraries) {
        Files.copy(library, folder.resolve(library.getFileName().toString()));
      }
    }
  }

  private static Process launch(Path folder, long heapOctets) throws IOException {
    // Tika's jars come first, since the host's may hold other versions of the same libraries.
    String classPath =
        String.join(
            File.pathSeparator,
            "*",
            jarOf(Protocol.class).toString(),
            jarOf(Document.class).toString());
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + (heapOctets >> 10) + "k",
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:+DisableAttachMechanism",
                "-XX:+DisplayVMOutputToStderr",
                "-XX:-UsePerfData",
                "-Djava.awt.headless=true",
                "-Djava.io.tmpdir=.",
                // Spreadsheets show their numbers and dates the same way on every server.
                "-Duser.language=en",
                "-Duser.country=US",
                "-Duser.timezone=UTC",
                "-cp",
                classPath,
                MAIN)
            .directory(folder.toFile())
            .redirectError(folder.resolve("errors").toFile());
    // The host's variables may hold secrets, and JVM options that open a port.
    builder
        .environment()
        .keySet()
        .removeIf(name -> !name.matches("(?i)LANG|LC_.*|LD_LIBRARY_PATH|SystemRoot"));
    return builder.start();
  }

  static Path jarOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private void awaitGreeting() throws IOException {
    CompletableFuture<Void> timer = killAfter(LONGEST_START);
    try {
      if (!Arrays.equals(in.readNBytes(Protocol.GREETING.length), Protocol.GREETING)) {
        try (InputStream errors = Files.newInputStream(folder.resolve("errors"))) {
          String complaint = new String(errors.readNBytes(LONGEST_COMPLAINT), UTF_8);
          throw new IOException(
              complaint.isBlank() ? "no greeting" : complaint.strip().replaceAll("\\s+", " "));
        }
      }
    } finally {
      timer.complete(null);
    }
  }

  /** Throws if the process has died or was killed for being {@link #overdue}. */
  Document extract(byte[] file, Duration limit) throws IOException {
    long start = System.nanoTime();
    CompletableFuture<Void> timer = killAfter(limit);
    try {
      Protocol.writeFile(file, out);
      return Protocol.readDocument(in, start);
    } finally {
      timer.complete(null);
    }
  }

  /** Kills the process after {@code limit}, unless the returned future is completed first. */
  @SuppressWarnings("FutureReturnValueIgnored") // The handler cannot fail.
  private CompletableFuture<Void> killAfter(Duration limit) {
    CompletableFuture<Void> timer = new CompletableFuture<>();

    timer
        .orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(
            timeout -> {
              overdue = true;
              process.toHandle().destroyForcibly();
              return null;
            });
    return timer;
  }

  boolean overdue() {
    return overdue;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  void kill() {
    process.destroyForcibly().onExit().join();
    Protocol.deleteTree(folder.toFile());
  }
}
