package io.casemap.documents.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.files.Document;
import io.casemap.mail.internal.files.DocumentReader;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * One child JVM, which reads one file at a time. Tika's own ForkParser and PipesClient would need
 * Tika in this JVM too.
 */
final class ExtractorProcess {
  /**
   * All that the child runs. Our own classes may lie in a nested jar, or be renamed by shading, so
   * the child takes nothing from the host's class path.
   */
  private static final String PROGRAM = "META-INF/tika/extractor.zip";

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

  /**
   * Returns once the process is ready. {@code jar} is casemap-documents.jar, unless that is on our
   * path.
   */
  static ExtractorProcess start(@Nullable Path jar, long heapOctets)
      throws DocumentReader.Unavailable {
    if (jar != null && !Files.exists(jar)) {
      throw new DocumentReader.Unavailable(jar + " is missing");
    }
    Path folder = null;
    ExtractorProcess child = null;
    try {
      folder = Files.createTempDirectory("casemap-documents");
      unpack(jar, folder);
      child = new ExtractorProcess(folder, launch(folder, heapOctets));
      child.awaitGreeting();
      return child;
    } catch (IOException | RuntimeException e) {
      if (child != null) {
        child.kill();
      } else if (folder != null) {
        Protocol.deleteTree(folder.toFile());
      }
      throw new DocumentReader.Unavailable("the extractor of documents does not start: " + e);
    }
  }

  /** One at a time: class loaders share a jar's open file, and closing one closes it for all. */
  private static synchronized void unpack(@Nullable Path jar, Path folder) throws IOException {
    try (URLClassLoader other =
            jar == null ? null : new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
        InputStream program =
            other == null
                ? ExtractorProcess.class.getResourceAsStream("/" + PROGRAM)
                : other.getResourceAsStream(PROGRAM)) {
      if (program == null) {
        throw new IOException(PROGRAM + " is not in " + (jar == null ? "the application" : jar));
      }
      ZipInputStream zip = new ZipInputStream(new BufferedInputStream(program, 1 << 16));
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = folder.resolve(entry.getName());
        if (entry.isDirectory()) {
          Files.createDirectories(file);
        } else {
          Files.createDirectories(file.getParent());
          Files.copy(zip, file);
        }
      }
    }
  }

  private static Process launch(Path folder, long heapOctets) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = "classes" + File.pathSeparator + "lib/*";
    ProcessBuilder builder =
        new ProcessBuilder(java, "-Xmx" + (heapOctets >> 10) + "k", "-cp", classPath, "@arguments")
            .directory(folder.toFile())
            .redirectError(folder.resolve("errors").toFile());
    // The host's variables may hold secrets, and JVM options that open a port.
    builder
        .environment()
        .keySet()
        .removeIf(name -> !name.matches("(?i)LANG|LC_.*|LD_LIBRARY_PATH|SystemRoot"));
    return builder.start();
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
  Document extract(ByteBuffer file, Duration limit) throws IOException {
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
