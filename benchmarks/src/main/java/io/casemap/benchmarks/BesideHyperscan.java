package io.casemap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Needle;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Searches 1 MiB of real text for words that it lacks, beside hyperscan.c. */
public final class BesideHyperscan {
  private static final List<String> LANGUAGES = List.of("en", "fr", "vi", "ru", "ko", "zh");
  private static final int NEEDLES = 5;
  private static final long ROUND_NANOS = 20_000_000;

  private interface Search {
    boolean finds() throws IOException;
  }

  private BesideHyperscan() {}

  /** Takes the folder of texts and the compiled hyperscan.c. */
  public static void main(String[] args) throws IOException {
    Map<String, List<Double>> rows = new LinkedHashMap<>();
    // The first pass warms the JIT up, on all scripts.
    for (int pass = 0; pass < 2; pass++) {
      rows.clear();
      for (String language : LANGUAGES) {
        Map<String, List<Double>> speeds = new LinkedHashMap<>();
        String source = Files.readString(Path.of(args[0], language + ".txt"));
        byte[] text = source.repeat(1 + (1 << 20) / source.getBytes(UTF_8).length).getBytes(UTF_8);
        for (String word : absentFrom(source).limit(pass == 0 ? 1 : NEEDLES).toList()) {
          BiConsumer<String, Double> note =
              (row, speed) -> speeds.computeIfAbsent(row, first -> new ArrayList<>()).add(speed);
          note.accept("Hyperscan, caseless", hyperscan(args[1], word, text));
          for (Collation collation :
              List.of(Collation.UNICODE_CASEMAP, Collation.LOOSE, Collation.CASELESS)) {
            Needle needle = collation.needle(word);
            note.accept("`" + collation + "`", speed(text, () -> needle.foundIn(text, UTF_8)));
            note.accept(
                "`" + collation + "`, from a stream",
                speed(text, () -> needle.foundIn(new ByteArrayInputStream(text), UTF_8)));
          }
        }
        speeds.forEach(
            (row, each) ->
                rows.computeIfAbsent(row, first -> new ArrayList<>()).add(geometricMean(each)));
      }
    }
    double theirs = geometricMean(rows.values().iterator().next());
    System.out.println(
        "| GB/s | " + String.join(" | ", LANGUAGES) + " | mean | beside Hyperscan |");
    rows.forEach(
        (row, each) ->
            System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.1f | %.2fx |%n",
                row,
                each.stream()
                    .map(speed -> String.format(Locale.ROOT, "%.1f", speed))
                    .collect(Collectors.joining(" | ")),
                geometricMean(each),
                geometricMean(each) / theirs));
  }

  /** Ten characters of the text, from two places in it, so that they have its usual letters. */
  private static Stream<String> absentFrom(String text) {
    Random random = new Random(1);
    return Stream.generate(
            () ->
                random
                    .ints(2, 0, text.length() - 5)
                    .mapToObj(at -> text.substring(at, at + 5))
                    .collect(Collectors.joining()))
        .filter(
            word ->
                word.matches("\\p{L}[\\p{L}\\p{M} ]*\\p{L}")
                    && !Collation.LOOSE.contains(text, word));
  }

  private static double speed(byte[] text, Search search) throws IOException {
    double best = 0;
    for (int round = 0; round < 4; round++) {
      long start = System.nanoTime();
      long octets = 0;
      while (System.nanoTime() - start < ROUND_NANOS) {
        if (search.finds()) {
          throw new IllegalStateException("the search would end early");
        }
        octets += text.length;
      }
      best = Math.max(best, (double) octets / (System.nanoTime() - start));
    }
    return best;
  }

  private static double hyperscan(String program, String word, byte[] text) throws IOException {
    Process process =
        new ProcessBuilder(program).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write((word + "\n").getBytes(UTF_8));
      in.write(text);
    }
    return Double.parseDouble(new String(process.getInputStream().readAllBytes(), UTF_8));
  }

  private static double geometricMean(List<Double> numbers) {
    return Math.exp(numbers.stream().mapToDouble(Math::log).average().orElseThrow());
  }
}
