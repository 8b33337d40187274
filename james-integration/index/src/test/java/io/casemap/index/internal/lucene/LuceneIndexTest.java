package io.casemap.index.internal.lucene;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.casemap.Collation;
import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.MessageIndex.Pace;
import io.casemap.index.internal.MessageIndexContract;
import io.casemap.mail.internal.text.MailRules;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.RateLimiter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LuceneIndexTest extends MessageIndexContract {
  @TempDir private Path home;

  private Path folder() {
    return home.resolve("index");
  }

  @Override
  protected MessageIndex.Opener opener() {
    return LuceneIndex.in(folder());
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder())) {
      return files.filter(file -> !file.toString().endsWith(".lock")).sorted().toList();
    }
  }

  private void fill() throws IOException {
    try (MessageIndex index = open(FORMAT)) {
      index.add(INBOX, entries("word", 1, 2));
      index.save();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cut", "emptied", "deleted", "changed"})
  void damageToAnyFileLeavesAnEmptyIndexAndOtherFilesAlone(String damage) throws IOException {
    fill();
    int count = files().size();
    Path foreign = Files.writeString(folder().resolve("zz_notes.txt"), "mine");
    for (int i = 0; i < count; i++) {
      Path file = files().get(i);
      byte[] octets = Files.readAllBytes(file);
      octets[octets.length / 2] ^= 1;
      Files.write(
          file,
          Arrays.copyOf(
              octets,
              damage.equals("changed")
                  ? octets.length
                  : damage.equals("cut") ? octets.length / 2 : 0));
      if (damage.equals("deleted")) {
        Files.delete(file);
      }
      try (MessageIndex index = open(FORMAT)) {
        assertThat(index.find(INBOX, List.of()).coverage().searchable()).as("%s", file).isEmpty();
      }
      fill();
    }
    assertThat(foreign).hasContent("mine");
  }

  @Test
  void aSecondServerIsRefusedAndHarmsNothing() throws IOException {
    fill();
    try (MessageIndex first = open(FORMAT)) {
      assertThatThrownBy(() -> open(new IndexFormat(Collation.OCTET, MailRules.DEFAULT)))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("casemap.lock");
      first.add(INBOX, entries("word", 3));
      first.publish();
      assertThat(hits(first, INBOX, "word")).containsExactlyInAnyOrder(1, 2, 3);
    }
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder())))
        .isEqualTo("rwx------");
  }

  @ParameterizedTest
  @EnumSource(Pace.class)
  void purgingErasesRemovedTextFromTheFiles(Pace pace) throws IOException {
    try (MessageIndex index = open(FORMAT)) {
      index.add(INBOX, entries("word", LongStream.rangeClosed(1, 200).toArray()));
      index.add(
          INBOX,
          List.of(IndexEntry.of(201, message("Subject: top secret\r\n\r\n"), FORMAT.collation())));
      index.save();
      index.remove(INBOX, new long[] {201});
      index.save();
      assertThat(files()).anyMatch(LuceneIndexTest::holdsTheSecret);
      index.purge(pace, () -> false);
      assertThat(files()).noneMatch(LuceneIndexTest::holdsTheSecret);
    }
  }

  /** Counts the bytes that it would have slowed. */
  private static final class Meter extends RateLimiter.SimpleRateLimiter {
    final AtomicLong slowed = new AtomicLong();
    volatile Runnable atPause = () -> {};

    Meter() {
      super(Double.POSITIVE_INFINITY);
    }

    @Override
    public long getMinPauseCheckBytes() {
      return 1;
    }

    @Override
    public long pause(long bytes) {
      atPause.run();
      slowed.addAndGet(Double.isFinite(getMBPerSec()) ? bytes : 0);
      return 0;
    }
  }

  @ParameterizedTest
  @CsvSource({"GENTLE,false,true", "GENTLE,true,false", "FULL,false,false"})
  void aGentlePurgeAndItsChecksumsAreSlowedUntilHurried(Pace pace, boolean hurried, boolean slow)
      throws IOException {
    Meter meter = new Meter();
    try (MessageIndex index = LuceneIndex.in(folder(), () -> meter).open(FORMAT, why -> {})) {
      index.add(INBOX, entries("word", LongStream.rangeClosed(1, 200).toArray()));
      index.save();
      index.remove(INBOX, new long[] {1});
      meter.atPause = hurried ? index::hurry : () -> {};
      index.purge(pace, () -> false);
      long half = index.size().bytes() / 2;
      assertThat(meter.slowed.getAndSet(0) > half).isEqualTo(slow);
      index.verify();
      assertThat(meter.slowed.get() > half).isEqualTo(slow);
    }
  }

  @Test
  void verifyingFindsAChangeToAnyFileOfASegment() throws IOException {
    fill();
    try (MessageIndex index = open(FORMAT)) {
      for (Path file : files().subList(0, files().size() - 1)) {
        byte[] sound = Files.readAllBytes(file);
        byte[] changed = sound.clone();
        changed[changed.length / 2] ^= 1;
        Files.write(file, changed);
        assertThatThrownBy(index::verify, "%s", file).isInstanceOf(IOException.class);
        Files.write(file, sound);
        index.verify();
      }
    }
  }

  @Test
  void theUnsortedIndexOfAnEarlierVersionIsDiscarded() throws IOException {
    try (Directory directory = new NIOFSDirectory(folder());
        IndexWriter earlier = new IndexWriter(directory, new IndexWriterConfig(null))) {
      earlier.addDocument(
          List.of(new StringField(LuceneIndex.MAILBOX, INBOX.name(), Field.Store.NO)));
      earlier.setLiveCommitData(Map.of(IndexFolder.FORMAT, "format 2").entrySet());
    }
    List<String> reasons = new ArrayList<>();
    try (MessageIndex index = opener().open(FORMAT, discarded -> reasons.add(discarded.why()))) {
      assertThat(reasons).containsExactly("it was made for format 2");
      assertThat(index.size().messages()).isZero();
    }
  }

  @Test
  @Timeout(60)
  void entriesAreAddedAndFoundWhileAnotherThreadPurges() throws IOException {
    try (MessageIndex index = open(FORMAT)) {
      CompletableFuture<Void> purges =
          CompletableFuture.runAsync(
              () -> {
                try {
                  for (int i = 0; i < 15; i++) {
                    index.purge(Pace.GENTLE, () -> false);
                    index.verify();
                  }
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      for (long uid = 2; !purges.isDone(); uid += 2) {
        index.add(INBOX, entries("word", uid, uid + 1));
        index.remove(INBOX, new long[] {uid});
        index.publish();
        assertThat(index.find(INBOX, List.of()).coverage().searchable()).hasSize((int) uid / 2);
      }
      purges.join();
    }
  }

  /** The first walks 6,400 candidates without a match, and the second as many terms. */
  @ParameterizedTest
  @ValueSource(strings = {"abcdef", "q"})
  void aLongQueryKeepsAskingWhetherItIsAbandoned(String needle) throws IOException {
    String manyTerms =
        IntStream.range(0, 6400)
            .mapToObj(i -> "q" + (char) ('一' + i))
            .collect(Collectors.joining());
    try (MessageIndex index = open(FORMAT)) {
      index.add(
          INBOX,
          entries("def abc", LongStream.rangeClosed(1, needle.equals("q") ? 1 : 6400).toArray()));
      index.add(INBOX, entries(manyTerms, 9999));
      index.publish();
      index.find(INBOX, List.of());
      AtomicInteger asked = new AtomicInteger();
      List<IndexQuery> query =
          IndexQuery.body(FORMAT.collation(), needle, false, true).stream().toList();
      index.find(List.of(INBOX), query, () -> asked.incrementAndGet() < 0);
      assertThat(asked).hasValueGreaterThan(90);
    }
  }

  private static boolean holdsTheSecret(Path file) {
    try {
      return Files.readString(file, ISO_8859_1).contains("top secret");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
