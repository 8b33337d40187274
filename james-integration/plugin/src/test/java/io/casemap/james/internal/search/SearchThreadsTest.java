package io.casemap.james.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A search that has a thread is a task in a list here, and runs when the test says so. */
class SearchThreadsTest {
  private final List<Runnable> started = new ArrayList<>();
  private final List<String> answered = new ArrayList<>();

  /** Each lane has four threads. One user may have two short searches and one long one. */
  private final SearchThreads threads = new SearchThreads(started::add, 4, 1);

  private SearchThreads.Search submit(String user) {
    return threads.submit(user, search -> !search.mustStop() && answered.add(user));
  }

  private void run(int task) {
    started.remove(task).run();
  }

  private void runAll() {
    while (!started.isEmpty()) {
      assertThat(started).hasSizeLessThanOrEqualTo(8);
      run(0);
    }
    assertThat(threads.running() + threads.waiting()).isZero();
  }

  @Test
  void aShortSearchStartsAtOnceHoweverManyLongOnesThereAre() {
    for (int user = 0; user < 20; user++) {
      submit("scanner" + user).tick();
      if (user >= 4) {
        run(4);
      }
    }
    assertThat(threads.running()).isEqualTo(4);
    assertThat(threads.waiting()).isEqualTo(16);
    submit("small");
    run(4);
    assertThat(answered).containsExactly("small");
    runAll();
    assertThat(answered).hasSize(21).doesNotHaveDuplicates();
  }

  @Test
  void oneUserCannotFillALane() {
    List<SearchThreads.Search> many = Stream.generate(() -> submit("greedy")).limit(9).toList();
    assertThat(started).hasSize(2);
    many.get(0).tick();
    many.get(1).tick();
    run(1);
    assertThat(started).as("one long and two short").hasSize(3);
    submit("other").tick();
    run(3);
    assertThat(answered).containsExactly("other");
    runAll();
    assertThat(answered).hasSize(10);
  }

  @Test
  void aLargeSearchGivesUpItsPlaceAsSoonAsAnotherNeedsIt() {
    List<SearchThreads.Search> large = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      large.add(submit("a"));
      large.get(i).provesLarge();
    }
    assertThat(large)
        .as("one long, two with nobody behind them")
        .noneMatch(each -> each.mustStop());
    submit("a");
    large.get(1).provesLarge();
    run(1);
    run(2);
    assertThat(answered).hasSize(1);
    assertThat(threads.waiting()).isEqualTo(1);
    runAll();
    assertThat(answered).hasSize(4);
  }

  @Test
  void theUserWithTheFewestSearchesGoesFirst() {
    Stream.of("a", "a", "b", "b", "a", "b", "c").forEach(this::submit);
    run(0);
    run(3);
    assertThat(answered).containsExactly("a", "c");
  }

  @Test
  void aCancelledSearchNeitherWaitsNorStartsAgain() {
    List<SearchThreads.Search> searches = Stream.of("a", "a", "a").map(this::submit).toList();
    searches.forEach(SearchThreads.Search::cancel);
    assertThat(threads.waiting()).isZero();
    runAll();
    assertThat(answered).isEmpty();
  }

  @Test
  void waitingDoesNotMakeASearchLong() {
    submit("a").tick();
    List<SearchThreads.Search> searches = Stream.of("a", "a", "a").map(this::submit).toList();
    searches.get(2).tick();
    run(1);
    run(2);
    assertThat(answered).hasSize(2);
  }

  @Test
  void anErrorFreesItsThread() {
    threads.submit(
        "a",
        search -> {
          throw new LinkageError();
        });
    assertThatThrownBy(() -> run(0)).isInstanceOf(LinkageError.class);
    assertThat(threads.running() + threads.waiting()).isZero();
  }
}
