package io.casemap.mail.internal.order;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.mail.SortCriterion;
import io.casemap.mail.SortKey;
import io.casemap.mail.internal.Mails;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SortingTest {
  private static List<Integer> sort(String criteria, Collation collation, String... headers)
      throws IOException {
    SortProgram program = new SortProgram(SortCriterion.parse(criteria), collation);
    List<List<SortValue>> values = new ArrayList<>();
    for (String header : headers) {
      values.add(program.valuesOf(Mails.of(header)));
    }
    return IntStream.rangeClosed(1, headers.length)
        .boxed()
        .sorted(Comparator.comparing(n -> values.get(n - 1), program))
        .toList();
  }

  @Test
  void workedExampleOfRfc5255() throws IOException {
    String[] subjects = {
      "Subject: =?utf-8?Q?=D0=C0=D0=BD=D0=B4=D1=80=D0=B5=D0=B9?=",
      "Subject: =?utf-8?Q?=D1=81=D0=95=D0=A0=D0=93=D0=95=D0=99?=",
      "Subject: =?utf-8?Q?=D0=92=D0=B0=D1=81=D0=B8=D0=BB=D0=B8=FF=B9?=",
      "Subject: =?koi8-r?Q?=E1=CC=C5=CB=D3=C5=CA?="
    };
    assertThat(sort("subject", Mails.CASEMAP, subjects)).containsExactly(4, 2, 3, 1);
    assertThat(sort("reverse subject", Mails.CASEMAP, subjects)).containsExactly(1, 3, 2, 4);
    assertThat(sort("subject", Mails.CASEMAP.reversed(), subjects)).containsExactly(2, 4, 3, 1);
  }

  @Test
  void addressesSortByLocalPartOrByWhatIsDisplayed() throws IOException {
    String[] senders = {
      "From: Ann <z@x>", "From: m@x", "From: \"\" <b@x>", "To: nobody@x", "From: M@a"
    };
    assertThat(sort("from", Mails.CASEMAP, senders)).containsExactly(4, 3, 2, 5, 1);
    assertThat(sort("reverse from", Mails.CASEMAP, senders)).containsExactly(1, 2, 5, 3, 4);
    assertThat(sort("displayfrom", Mails.CASEMAP, senders)).containsExactly(4, 1, 3, 5, 2);
  }

  @Test
  void sizeCountsEveryLineEndAsCrlf() throws IOException {
    assertThat(Mails.of("A: b\n\r\nc\n").source().size()).isEqualTo(11);
  }

  @Property(seed = "1")
  void ranksSortLikeTheComparatorWhateverTheHint(@ForAll Random random) {
    int count = random.nextInt(60);
    List<List<SortValue>> rows =
        Stream.generate(
                () ->
                    List.of(
                        new SortValue(random.nextInt(4), null),
                        new SortValue(random.nextInt(9), null)))
            .limit(count)
            .toList();
    List<SortCriterion> criteria =
        List.of(
            new SortCriterion(SortKey.SIZE, random.nextBoolean()),
            new SortCriterion(SortKey.DATE, random.nextBoolean()));
    int[] order = IntStream.range(0, count).toArray();
    for (int column : List.of(1, 0)) {
      int[] ranks =
          Ranks.of(
              rows.stream().map(row -> row.get(column)).toList(),
              random.ints(count, 0, 5).toArray());
      order = Ranks.sort(order, ranks, criteria.get(column).reverse());
    }
    assertThat(Arrays.stream(order).boxed().toList())
        .isEqualTo(
            IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparing(rows::get, new SortProgram(criteria, Mails.CASEMAP)))
                .toList());
  }
}
