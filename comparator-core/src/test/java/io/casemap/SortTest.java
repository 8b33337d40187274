package io.casemap;

import static io.casemap.Collation.UNICODE_CASEMAP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SortTest {
  private static final List<String> PIECES =
      List.of("a", "A", "\0", "\0\0\0", "1", "02", "é", "É", "한", "abcdefg", "ABCDEFG", "\uD83D");

  @ParameterizedTest
  @MethodSource("io.casemap.EverydayUseTest#collations")
  void agreesWithTheJdksStableSort(Collation collation) {
    Random random = new Random(1);
    for (int size : new int[] {0, 1, 2, 12, 13, 100, 3000}) {
      for (int kinds : new int[] {2, 4, PIECES.size()}) {
        List<String> texts = Stream.generate(() -> text(random, kinds)).limit(size).toList();
        List<Integer> sorted = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        List<Integer> expected =
            sorted.stream().sorted(Comparator.comparing(texts::get, collation)).toList();
        collation.sort(sorted, texts::get);
        assertThat(sorted).isEqualTo(expected);
      }
    }
  }

  private static String text(Random random, int kinds) {
    return random
        .ints(random.nextInt(10), 0, kinds)
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }

  @Test
  void longSharedPrefixesNeedNoDeepStack() {
    String prefix = "x".repeat(300_000);
    List<String> expected = IntStream.range(10, 40).mapToObj(i -> prefix + i).toList();
    List<String> texts = new ArrayList<>(expected);
    UNICODE_CASEMAP.reversed().sort(texts);
    UNICODE_CASEMAP.sort(texts);
    assertThat(texts.equals(expected)).isTrue();
  }

  @Test
  void asksForEachTextOnceInEveryKindOfList() {
    List<String> names = List.of("Zoë", "émile", "Ärger");
    for (List<String> list :
        List.of(
            new LinkedList<>(names),
            new CopyOnWriteArrayList<>(names),
            Arrays.asList(names.toArray(String[]::new)))) {
      List<String> asked = new ArrayList<>();
      UNICODE_CASEMAP.sort(
          list,
          name -> {
            asked.add(name);
            return name;
          });
      assertThat(list).containsExactly("Ärger", "émile", "Zoë");
      assertThat(asked).isEqualTo(names);
    }
  }

  @Test
  void aFailureLeavesTheListAsItWas() {
    List<String> names = Arrays.asList("b", "a", null);
    assertThatThrownBy(() -> UNICODE_CASEMAP.sort(names)).isInstanceOf(NullPointerException.class);
    assertThat(names).containsExactly("b", "a", null);
  }
}
