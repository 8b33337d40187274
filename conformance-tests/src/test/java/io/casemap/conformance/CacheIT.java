package io.casemap.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class CacheIT {
  static Stream<James> servers() throws Exception {
    return Stream.of(
        James.withPlugin(), James.withSettings(SettingsIT.TUNED), James.withFaultyStorage());
  }

  /** With a large cache, one that keeps evicting, and none. */
  @ParameterizedTest
  @MethodSource("servers")
  void answersFollowEveryChangeOfTheMailbox(James james) throws Exception {
    Random random = new Random(1);
    List<String> subjects = new ArrayList<>();
    try (Imap imap = new Imap(james)) {
      imap.ok("CREATE box");
      imap.ok("SELECT box");
      for (int step = 0; step < 80; step++) {
        int choice = subjects.isEmpty() ? 0 : random.nextInt(20);
        int index = random.nextInt(Math.max(1, subjects.size()));
        if (choice < 13) {
          subjects.add("" + "aBéÉдД".charAt(random.nextInt(6)) + random.nextInt(3));
          imap.append("box", Messages.withSubject(subjects.get(subjects.size() - 1)));
        } else if (choice < 16) {
          imap.ok("STORE " + (index + 1) + " +FLAGS (\\Deleted)");
          imap.ok("EXPUNGE");
          subjects.remove(index);
        } else if (choice < 19) {
          imap.ok("MOVE " + (index + 1) + " INBOX");
          subjects.remove(index);
        } else {
          for (String command : List.of("CLOSE", "DELETE box", "CREATE box", "SELECT box")) {
            imap.ok(command);
          }
          subjects.clear();
        }
        List<Integer> all = IntStream.rangeClosed(1, subjects.size()).boxed().toList();
        assertThat(imap.numbers("SEARCH SUBJECT \"É\""))
            .isEqualTo(all.stream().filter(n -> subjects.get(n - 1).matches("[éÉ].")).toList());
        assertThat(imap.numbers("SORT (SUBJECT) UTF-8 ALL"))
            .isEqualTo(
                all.stream()
                    .sorted(
                        Comparator.comparing(n -> subjects.get(n - 1), Collation.UNICODE_CASEMAP))
                    .toList());
      }
    }
  }

  @Test
  void newMailCostsOnlyTheNewMessages() throws Exception {
    James james = James.withPlugin();
    try (Imap imap = new Imap(james).with(Messages.exampleInbox())) {
      imap.ok("SORT (SUBJECT) UTF-8 ALL");
      long misses = james.admin.metric("casemap.cache.misses");
      long hits = james.admin.metric("casemap.cache.hits");
      imap.append("INBOX", Messages.withSubject("A"));
      assertThat(imap.numbers("SORT (SUBJECT) UTF-8 ALL")).startsWith(10, 7);
      assertThat(james.admin.metric("casemap.cache.misses")).isEqualTo(misses + 1);
      assertThat(james.admin.metric("casemap.cache.hits")).isEqualTo(hits + 9);
      assertThat(james.admin.metric("casemap.cache.bytes")).isPositive();
    }
  }
}
