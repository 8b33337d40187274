package io.casemap.opensearch.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * The node that the tests of one JVM share. It starts on first use, and ends with them. For another
 * version, -Dopensearch.classpath names a file with its class path, and -Dopensearch.java.home its
 * JDK.
 *
 * @param data the folder of its indexes
 */
public record SharedNode(URI url, Path data) {
  private static final String READY = "OpenSearch is ready at ";

  private static final class Holder {
    static final SharedNode NODE = start();
  }

  public static SharedNode get() {
    return Holder.NODE;
  }

  private static SharedNode start() {
    try {
      Path code =
          Path.of(SharedNode.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      Path home = Files.createTempDirectory("casemap-opensearch");
      String javaHome = System.getProperty("opensearch.java.home", System.getProperty("java.home"));
      String jars =
          System.getProperty("opensearch.classpath", code.resolveSibling("classpath").toString());
      Process node =
          new ProcessBuilder(
                  Path.of(javaHome, "bin", "java").toString(),
                  "-Xmx768m",
                  "-XX:TieredStopAtLevel=1",
                  "-XX:+UseSerialGC",
                  "-cp",
                  code + File.pathSeparator + Files.readString(Path.of(jars)),
                  SharedNode.class.getPackageName() + ".SingleNode",
                  home.toString(),
                  "path.repo=" + home.resolve("snapshots"),
                  "search.allow_expensive_queries=false",
                  // Limits and clocks that a quick test can reach.
                  "http.max_content_length=6mb",
                  "thread_pool.estimated_time_interval=0",
                  "indices.breaker.total.use_real_memory=false")
              .redirectError(ProcessBuilder.Redirect.appendTo(home.resolve("log").toFile()))
              .start();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(node, home)));
      BufferedReader output = node.inputReader(UTF_8);
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(READY)) {
          return new SharedNode(new URI(line.substring(READY.length())), home.resolve("data"));
        }
      }
      throw new IOException("OpenSearch did not start: " + Files.readString(home.resolve("log")));
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void stop(Process node, Path home) {
    node.destroyForcibly().onExit().join();
    try (Stream<Path> files = Files.walk(home)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
