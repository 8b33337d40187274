package io.casemap.benchmarks;

import io.casemap.documents.internal.Extractors;
import io.casemap.mail.internal.files.FileKind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.tika.Tika;
import org.apache.tika.config.TikaConfig;
import org.apache.tika.exception.TikaException;

/**
 * Reads documents through our child process, and with Tika in this one. Run "benchmarks/run
 * documents".
 */
public final class BesideTika {
  private static final Duration WARMING = Duration.ofSeconds(15);
  private static final int ROUNDS = 40;

  private interface Reader {
    void read(byte[] file) throws IOException;
  }

  private BesideTika() {}

  /** Takes a folder of files. Tika alone has the same parsers, and no cache is used. */
  public static void main(String[] args) throws IOException, TikaException {
    List<byte[]> files = new ArrayList<>();
    try (Stream<Path> paths = Files.list(Path.of(args[0]))) {
      for (Path path : paths.sorted().toList()) {
        files.add(Files.readAllBytes(path));
      }
    }

    System.setProperty("tika.config", "io/casemap/documents/internal/child/tika-config.xml");
    Tika tika = new Tika(new TikaConfig());
    // Archives and winmail.dat are ours to read, so Tika alone would have no work with them.
    files.removeIf(file -> !FileKind.of(file).isDocument() || readWith(tika, file).isBlank());
    Path jar = Path.of(args[1]);
    try (Extractors ours = new Extractors(jar, Extractors.Limits.DEFAULT, 0, document -> {})) {
      List<Reader> readers =
          List.of(file -> ours.read(ByteBuffer.wrap(file), () -> {}), file -> readWith(tika, file));
      for (Reader reader : readers) {
        for (long spent = 0; spent < WARMING.toNanos(); ) {
          spent += nanos(reader, files);
        }
      }
      double[] seconds = new double[2];
      for (int round = 0; round < 2 * ROUNDS; round++) {
        seconds[round % 2] += nanos(readers.get(round % 2), files) / 1e9;
      }
      System.out.printf(
          Locale.ROOT,
          "%d files: casemap reads %.0f a second, and Tika alone %.0f. That is %.2f times its time.%n",
          files.size(),
          ROUNDS * files.size() / seconds[0],
          ROUNDS * files.size() / seconds[1],
          seconds[0] / seconds[1]);
    }
  }

  private static String readWith(Tika tika, byte[] file) {
    try {
      return tika.parseToString(new ByteArrayInputStream(file));
    } catch (IOException | TikaException damaged) {
      return "";
    }
  }

  private static long nanos(Reader reader, List<byte[]> files) throws IOException {
    long start = System.nanoTime();
    for (byte[] file : files) {
      reader.read(file);
    }
    return System.nanoTime() - start;
  }
}
