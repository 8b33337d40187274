package io.casemap.generator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Turns a folder of Unicode data, named for its version, into the core's tables. */
final class GenerateTables {
  private GenerateTables() {}

  public static void main(String[] args) throws IOException {
    Path source = Path.of(args[0]).toRealPath();
    Path target = Files.createDirectories(Path.of(args[1]));
    String version = source.getFileName().toString();
    require(version.matches("\\d+\\.\\d+\\.\\d+"), "the folder is named for its Unicode version");
    String licence = Files.readString(source.resolve("LICENSE"));

    UcdFile dataFile = UcdFile.read(source, "UnicodeData.txt");
    UnicodeData data = new UnicodeData(dataFile);
    SortedMap<Integer, List<Integer>> casemap = data.casemap();
    checkRuntimeAssumptions(casemap);
    TableWriter casemapTables =
        new TableWriter(version, licence, dataFile)
            .mapping("casemap", casemap)
            .set("marks", data.marks);
    Files.writeString(target.resolve("casemap.txt"), casemapTables.toString());

    UcdFile special = UcdFile.read(source, "SpecialCasing.txt");
    UcdFile folding = UcdFile.read(source, "CaseFolding.txt");
    UcdFile derived = UcdFile.read(source, "DerivedCoreProperties.txt");
    UcdFile properties = UcdFile.read(source, "PropList.txt");
    SpecialCasing full = new SpecialCasing(special);
    TableWriter casingTables =
        new TableWriter(version, licence, dataFile, special, folding, derived, properties)
            .mapping("lower", data.lower)
            .mapping("title", data.title)
            .mapping("upper", data.upper)
            .mapping("fold", foldings(folding, "C", "S"))
            .mapping("full-lower", full.lower)
            .mapping("full-title", full.title)
            .mapping("full-upper", full.upper)
            .mapping("full-fold", foldings(folding, "F"))
            .mapping("turkic-fold", foldings(folding, "T"))
            .lines("rules", full.rules)
            .set("cased", derived.property("Cased"))
            .set("case-ignorable", derived.property("Case_Ignorable"))
            .set("soft-dotted", properties.property("Soft_Dotted"))
            .mapping("combining-class", data.combiningClass)
            .mapping("canonical", data.canonicalDecompositions())
            .mapping("compatibility", compatibilityOnly(data));
    Files.writeString(target.resolve("casing.txt"), casingTables.toString());

    UcdFile allKeys = UcdFile.read(source, "allkeys.txt");
    Set<Integer> changedByCaseless = new HashSet<>(foldings(folding, "C", "F").keySet());
    changedByCaseless.addAll(data.compatibilityDecompositions().keySet());
    LooseRule loose =
        new LooseRule(
            allKeys, data, c -> !changedByCaseless.contains(c), properties.property("Dash"));
    require(
        IntStream.range(' ', 0x7F)
            .noneMatch(c -> loose.dropped.get(c) || loose.replaced.containsKey(c)),
        "the loose collation leaves printable ASCII as the caseless one made it");
    BitSet droppedMarks = (BitSet) loose.dropped.clone();
    droppedMarks.and(data.marks);
    TableWriter looseTables =
        new TableWriter(version, licence, allKeys, dataFile, folding, properties)
            .set("dropped", loose.dropped)
            .set("dropped-marks", droppedMarks)
            .mapping("replaced", loose.replaced)
            .mapping("composed", loose.composed);
    Files.writeString(target.resolve("loose.txt"), looseTables.toString());
  }

  static SortedMap<Integer, List<Integer>> foldings(UcdFile file, String... statuses) {
    SortedMap<Integer, List<Integer>> result = new TreeMap<>();
    file.rows().stream()
        .filter(row -> List.of(statuses).contains(row.get(1)))
        .forEach(row -> result.put(UcdFile.hex(row.get(0)), UcdFile.codePoints(row.get(2))));
    return result;
  }

  private static SortedMap<Integer, List<Integer>> compatibilityOnly(UnicodeData data) {
    SortedMap<Integer, List<Integer>> result = data.compatibilityDecompositions();
    data.canonicalDecompositions().forEach(result::remove);
    return result;
  }

  /** What {@code CasemapTable} and its fast paths take for granted. */
  static void checkRuntimeAssumptions(SortedMap<Integer, List<Integer>> casemap) {
    casemap.forEach(
        (codePoint, value) -> {
          int octets =
              value.stream().mapToInt(c -> Character.toString(c).getBytes(UTF_8).length).sum();
          require(octets <= (codePoint < 0x800 ? 7 : 33), "no mapping outgrows its slot");
          boolean letter = codePoint >= 'a' && codePoint <= 'z';
          require(
              codePoint >= 0x80 || (letter && value.equals(List.of(codePoint - 0x20))),
              "in ASCII only a-z change, to A-Z");
        });
  }

  private static void require(boolean holds, String assumption) {
    if (!holds) {
      throw new IllegalStateException("expected that " + assumption);
    }
  }
}
