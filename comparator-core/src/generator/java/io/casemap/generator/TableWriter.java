package io.casemap.generator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the format that {@code io.casemap.internal.TableFile} describes and reads. */
final class TableWriter {
  private final StringBuilder text = new StringBuilder();

  TableWriter(String version, String licence, UcdFile... sources) {
    text.append(
        "# Generated from the Unicode Character Database by generate-tables. Do not edit.\n#\n");
    licence.lines().forEach(line -> text.append(("# " + line).strip()).append('\n'));
    lines("version", List.of(version));
    lines("sha-256", Stream.of(sources).map(file -> file.sha256() + " " + file.name()).toList());
  }

  TableWriter lines(String section, List<String> lines) {
    text.append('[').append(section).append("]\n");
    lines.forEach(line -> text.append(line).append('\n'));
    return this;
  }

  TableWriter set(String section, BitSet members) {
    List<String> lines = new ArrayList<>();
    int end = 0;
    for (int first = members.nextSetBit(0); first >= 0; first = members.nextSetBit(end)) {
      lines.add(hex(first - end) + " " + hex(members.nextClearBit(first) - first));
      end = members.nextClearBit(first);
    }
    return lines(section, lines);
  }

  TableWriter mapping(String section, SortedMap<Integer, List<Integer>> mapping) {
    List<String> lines = new ArrayList<>();
    int end = 0;
    for (int first : mapping.keySet()) {
      if (first >= end) {
        List<Integer> value = mapping.get(first);
        int count = 1;
        while (shifted(value, count).equals(mapping.get(first + count))) {
          count++;
        }
        String targets = value.stream().map(TableWriter::hex).collect(Collectors.joining(" "));
        lines.add(hex(first - end) + " " + hex(count) + " " + targets);
        end = first + count;
      }
    }
    return lines(section, lines);
  }

  private static List<Integer> shifted(List<Integer> value, int distance) {
    List<Integer> result = new ArrayList<>(value);
    result.set(0, value.get(0) + distance);
    return result;
  }

  private static String hex(int value) {
    return Integer.toHexString(value);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
