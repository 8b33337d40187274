package io.casemap.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** One file of the Unicode Character Database, split into rows of fields (UAX #44 section 4.2). */
record UcdFile(String name, String sha256, List<List<String>> rows) {

  static UcdFile read(Path folder, String name) throws IOException {
    return parse(name, Files.readString(folder.resolve(name)));
  }

  static UcdFile parse(String name, String text) {
    List<List<String>> rows =
        text.lines()
            .map(line -> line.split("#", 2)[0])
            .filter(line -> !line.isBlank())
            .map(line -> Stream.of(line.split(";", -1)).map(String::strip).toList())
            .toList();
    return new UcdFile(name, sha256(text), rows);
  }

  /** The code points that this property file lists under {@code property}. */
  BitSet property(String property) {
    BitSet members = new BitSet();
    for (List<String> row : rows) {
      if (row.get(1).equals(property)) {
        String[] ends = row.get(0).split("\\.\\.");
        members.set(hex(ends[0]), hex(ends[ends.length - 1]) + 1);
      }
    }
    return members;
  }

  static int hex(String field) {
    return Integer.parseInt(field, 16);
  }

  /** Reads a space-separated list of code points, without its {@code <tag>} if it has one. */
  static List<Integer> codePoints(String field) {
    return Stream.of(field.split(" +"))
        .filter(word -> !word.isEmpty() && !word.startsWith("<"))
        .map(UcdFile::hex)
        .toList();
  }

  private static String sha256(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
