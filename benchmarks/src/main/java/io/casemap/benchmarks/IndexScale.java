package io.casemap.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.casemap.Collation;
import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.lucene.LuceneIndex;
import io.casemap.index.internal.opensearch.OpenSearchIndex;
import io.casemap.index.internal.opensearch.OpenSearchSettings;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Fills indexes of several sizes with copies of real mail, and times searches of the same mailboxes
 * in each. An index that is already full is only searched.
 */
public final class IndexScale {
  private static final IndexFormat FORMAT =
      new IndexFormat(Collation.UNICODE_CASEMAP, MailRules.DEFAULT);
  private static final int MAILBOX_SIZE = 2000;
  private static final int SEARCHES = 500;
  private static final int HEAP_SAMPLES = 10;
  private static final Pattern WORD = Pattern.compile(" ([a-z]{6,12}) ");

  private final List<IndexEntry> entries = new ArrayList<>();
  private final List<Integer> sizes = new ArrayList<>();
  private final Set<String> words = new LinkedHashSet<>();

  private IndexScale() {}

  /**
   * Takes a folder or OpenSearch's URL, and then each index's number of mailboxes, least first.
   * Standard input is what .ci/real-mail prints.
   */
  public static void main(String[] arguments) throws IOException {
    IndexScale scale = new IndexScale();
    scale.readMail();
    Map<Integer, MessageIndex> indexes = new LinkedHashMap<>();
    for (String count : List.of(arguments).subList(1, arguments.length)) {
      int mailboxes = Integer.parseInt(count);
      MessageIndex index = opener(arguments[0], "scale-" + count).open(FORMAT, why -> {});
      indexes.put(mailboxes, index);
      if (index.size().messages() < (long) mailboxes * MAILBOX_SIZE) {
        scale.fill(index, mailboxes);
      }
      scale.printSize(index, mailboxes);
    }
    scale.time(indexes, "a word", word -> word);
    scale.time(indexes, "two letters", word -> word.substring(0, 2));
    for (MessageIndex index : indexes.values()) {
      index.close();
    }
  }

  private static MessageIndex.Opener opener(String place, String name) {
    Duration patient = Duration.ofMinutes(5);
    return place.matches("https?://.*")
        ? OpenSearchIndex.at(
            new OpenSearchSettings(
                List.of(URI.create(place)), name, 1, 0, null, null, patient, patient))
        : LuceneIndex.in(Path.of(place, name));
  }

  private void readMail() throws IOException {
    for (JsonElement each :
        JsonParser.parseReader(new InputStreamReader(System.in, UTF_8))
            .getAsJsonObject()
            .getAsJsonArray("messages")) {
      byte[] mail = each.getAsString().getBytes(ISO_8859_1);
      MailMessage message = new MailMessage(() -> new ByteArrayInputStream(mail), FORMAT.rules());
      entries.add(IndexEntry.of(1, message, FORMAT.collation()));
      sizes.add(mail.length);
      WORD.matcher(each.getAsString())
          .region(mail.length / 2, mail.length)
          .results()
          .limit(1)
          .forEach(word -> words.add(word.group(1)));
    }
  }

  private static IndexedMailbox mailbox(int number) {
    return new IndexedMailbox("user" + number + "@example.org", Integer.toString(number), 1);
  }

  /** Each mailbox has messages from all over the corpus, and its neighbours have others. */
  private int original(int mailbox, int message) {
    return (message * (entries.size() / MAILBOX_SIZE) + mailbox * 61) % entries.size();
  }

  /** The mailboxes take turns, as when mail arrives, which scatters each over the whole index. */
  private void fill(MessageIndex index, int mailboxes) throws IOException {
    int turn = index.isShared() ? 100 : 1;
    long heapBefore = liveHeap();
    long mostHeap = 0;
    long start = System.nanoTime();
    for (int from = 0; from < MAILBOX_SIZE; from += turn) {
      for (int mailbox = 0; mailbox < mailboxes; mailbox++) {
        List<IndexEntry> batch = new ArrayList<>();
        for (int message = from; message < from + turn; message++) {
          IndexEntry entry = entries.get(original(mailbox, message));
          batch.add(new IndexEntry(message + 1L, entry.texts(), entry.facts()));
        }
        index.add(mailbox(mailbox), batch);
      }
      if ((from + turn) % (MAILBOX_SIZE / HEAP_SAMPLES) == 0) {
        mostHeap = Math.max(mostHeap, liveHeap() - heapBefore);
        index.publish();
      }
    }
    index.save();
    System.out.printf(
        Locale.ROOT,
        "%d mailboxes: filled at %.0f messages a second, in %d MB of heap%n",
        mailboxes,
        mailboxes * MAILBOX_SIZE * 1e9 / (System.nanoTime() - start),
        mostHeap >> 20);
    // Nothing was removed, so this only lets the merges end.
    index.purge(MessageIndex.Pace.FULL, () -> false);
  }

  private static long liveHeap() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }

  private void printSize(MessageIndex index, int mailboxes) throws IOException {
    long octets = 0;
    for (int i = 0; i < mailboxes * MAILBOX_SIZE; i++) {
      octets += sizes.get(original(i / MAILBOX_SIZE, i % MAILBOX_SIZE));
    }
    long bytes = index.size().bytes();
    System.out.printf(
        Locale.ROOT,
        "%d mailboxes: %d MB, %.2f times the mail%n",
        mailboxes,
        bytes / 1_000_000,
        (double) bytes / octets);
  }

  /** The indexes take turns, so a busy moment slows them alike. The first round warms up. */
  private void time(Map<Integer, MessageIndex> indexes, String what, UnaryOperator<String> needle)
      throws IOException {
    List<String> chosen = List.copyOf(words);
    int common = Collections.min(indexes.keySet());
    Map<Integer, double[]> millis = new LinkedHashMap<>();
    for (int i = 0; i < 2 * SEARCHES; i++) {
      String text = needle.apply(chosen.get(i % chosen.size()));
      IndexQuery query = IndexQuery.body(FORMAT.collation(), text, true, true).orElseThrow();
      for (Map.Entry<Integer, MessageIndex> each : indexes.entrySet()) {
        long start = System.nanoTime();
        each.getValue().find(mailbox(i % common), List.of(query));
        millis.computeIfAbsent(each.getKey(), first -> new double[SEARCHES])[i % SEARCHES] =
            (System.nanoTime() - start) / 1e6;
      }
    }
    millis.forEach(
        (mailboxes, times) -> {
          Arrays.sort(times);
          System.out.printf(
              Locale.ROOT,
              "%d mailboxes: %s in one, median %.2f ms, 99th percentile %.1f ms%n",
              mailboxes,
              what,
              times[SEARCHES / 2],
              times[SEARCHES * 99 / 100 - 1]);
        });
  }
}
