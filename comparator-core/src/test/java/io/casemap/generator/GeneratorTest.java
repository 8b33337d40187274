package io.casemap.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class GeneratorTest {
  @Test
  void readsRangesTagsAndAnEmptyTitlecaseField() {
    UnicodeData data =
        new UnicodeData(
            UcdFile.parse(
                "UnicodeData.txt",
                """
                00B2;TWO;No;0;EN;<super> 0032;;2;2;N;;;;;
                00C9;E ACUTE;Lu;0;L;0045 0301;;;;N;;;;00E9;
                00E9;e ACUTE;Ll;0;L;0065 0301;;;;N;;;00C9;;
                10D0;AN;Ll;0;L;;;;;N;;;1C90;;10D0
                3400;<Block, First>;Mn;0;L;;;;;N;;;;;
                3402;<Block, Last>;Mn;0;L;;;;;N;;;;;
                """));
    assertThat(data.casemap())
        .isEqualTo(
            Map.of(0xB2, List.of(0x32), 0xC9, List.of(0x45, 0x301), 0xE9, List.of(0x45, 0x301)));
    assertThat(data.canonicalDecompositions()).containsOnlyKeys(0xC9, 0xE9);
    assertThat(data.marks.stream()).containsExactly(0x3400, 0x3401, 0x3402);
  }

  @Test
  void toleratesAddedFieldsAndUnknownConditions() {
    SpecialCasing casing =
        new SpecialCasing(
            UcdFile.parse(
                "SpecialCasing.txt",
                """
                00DF; 00DF; 0053 0073; 0053 0053; ; added; # comment
                0049; 0131; 0049; 0049; TR not_before_dot; added;
                004A; 006A; 004A; 004A; After_Something_New;
                """));
    assertThat(casing.upper).isEqualTo(Map.of(0xDF, List.of(0x53, 0x53)));
    assertThat(casing.rules).containsExactly("0049;0131;0049;0049;tr;NOT_BEFORE_DOT");
    UcdFile folding = UcdFile.parse("CaseFolding.txt", "0041; C; 0061; added;\n0042; X; 0063;");
    assertThat(GenerateTables.foldings(folding, "C", "S")).isEqualTo(Map.of(0x41, List.of(0x61)));
  }

  @Test
  void refusesDataThatTheFastPathsCouldNotHandle() {
    SortedMap<Integer, List<Integer>> digitChanges = new TreeMap<>(Map.of(0x31, List.of(0x32)));
    assertThatThrownBy(() -> GenerateTables.checkRuntimeAssumptions(digitChanges))
        .hasMessageContaining("only a-z");
  }
}
