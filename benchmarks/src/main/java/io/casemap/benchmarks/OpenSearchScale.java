package io.casemap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.index.internal.IndexEntry;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.opensearch.OpenSearchIndex;
import io.casemap.index.internal.opensearch.OpenSearchSettings;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Loads generated mail straight into an OpenSearch index, and times searches. A fifth of it goes to
 * one large mailbox, and the rest to mailboxes of 1,000 messages.
 */
public final class OpenSearchScale {
  private static final IndexFormat FORMAT =
      new IndexFormat(Collation.UNICODE_CASEMAP, MailRules.DEFAULT);
  private static final int BASELINE = 20_000;
  private static final int BATCH = 250;
  private static final int SMALL = 1000;
  private static final int SEARCHES = 300;

  /** Their keys are one letter each, so {@link String#contains} gives the right answer. */
  private static final List<String> ALPHABETS =
      List.of("eeettaaooiinnsshrrdlcumwfgypbvkjxqz", "ооееааииннттсрвлкмдпуяыьгзбчхжшюцщэф");

  private final Random random = new Random(16);
  private final List<String> words = Stream.generate(this::newWord).limit(100_000).toList();
  private final List<String> largeBodies = new ArrayList<>();
  private final List<String> smallBodies = new ArrayList<>();
  private final MessageIndex index;
  private final int bodyWords;
  private long mailOctets;
  private int loaded;

  private OpenSearchScale(MessageIndex index, int bodyWords) {
    this.index = index;
    this.bodyWords = bodyWords;
  }

  /** Takes a URL, and then the numbers of messages, of words in a body, and of shards. */
  public static void main(String[] arguments) throws IOException {
    int messages = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1_000_000;
    int bodyWords = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 20;
    int shards = arguments.length > 3 ? Integer.parseInt(arguments[3]) : 5;
    Duration patient = Duration.ofMinutes(5);
    List<URI> urls = List.of(URI.create(arguments[0]));
    String name = "casemap-scale-" + System.currentTimeMillis();
    try (MessageIndex index =
        OpenSearchIndex.at(
                new OpenSearchSettings(urls, name, shards, 0, null, null, patient, patient))
            .open(FORMAT, why -> {})) {
      OpenSearchScale scale = new OpenSearchScale(index, bodyWords);
      for (int total : new int[] {BASELINE, messages}) {
        if (total > scale.loaded) {
          scale.loadUpTo(total);
          scale.time(mailbox(1), scale.smallBodies);
          scale.time(mailbox(0), scale.largeBodies);
          print(
              "  %.0f MB of index for %.0f MB of mail",
              index.size().bytes() / 1e6, scale.mailOctets / 1e6);
        }
      }
    }
  }

  private static IndexedMailbox mailbox(int number) {
    return new IndexedMailbox("user" + number + "@example.org", Integer.toString(number), 1);
  }

  /** One word in ten is Cyrillic. */
  private String newWord() {
    String letters = ALPHABETS.get(random.nextInt(10) == 0 ? 1 : 0);
    return random
        .ints(3 + random.nextInt(7), 0, letters.length())
        .mapToObj(i -> letters.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  /** By Zipf's law: a word's frequency is inverse to its rank. */
  private String usualWord() {
    return words.get((int) Math.pow(words.size(), random.nextDouble()) - 1);
  }

  private String text(int length) {
    return Stream.generate(this::usualWord).limit(length).collect(Collectors.joining(" "));
  }

  private IndexEntry entry(long uid, String body) throws IOException {
    byte[] octets =
        """
        From: <%s@example.org>\r
        To: <user@example.org>\r
        Subject: %s\r
        Date: %d May 2024 10:00:00 +0000\r
        Message-ID: <%x@example.org>\r
        Content-Type: text/plain; charset=utf-8\r
        \r
        %s\r
        """
            .formatted(usualWord(), text(4), 1 + random.nextInt(31), random.nextLong(), body)
            .getBytes(UTF_8);
    mailOctets += octets.length;
    MailMessage message = new MailMessage(() -> new ByteArrayInputStream(octets), FORMAT.rules());
    return IndexEntry.of(uid, message, FORMAT.collation());
  }

  private void loadUpTo(int total) throws IOException {
    long start = System.nanoTime();
    int before = loaded;
    for (; loaded < total; loaded += BATCH) {
      boolean large = loaded / BATCH % 5 == 0;
      int inSmall = loaded - largeBodies.size();
      int number = large ? 0 : 1 + inSmall / SMALL;
      long lastUid = large ? largeBodies.size() : inSmall % SMALL;
      List<IndexEntry> entries = new ArrayList<>();
      while (entries.size() < BATCH) {
        String body = text(bodyWords);
        entries.add(entry(++lastUid, body));
        if (number <= 1) {
          (large ? largeBodies : smallBodies).add(body);
        }
      }
      index.add(mailbox(number), entries);
    }
    index.publish();
    double seconds = (System.nanoTime() - start) / 1e9;
    print(
        "%,d messages of %d octets: %.0f a second",
        loaded, mailOctets / loaded, (loaded - before) / seconds);
  }

  private void time(IndexedMailbox mailbox, List<String> bodies) throws IOException {
    time(mailbox, bodies, "any word", () -> words.get(random.nextInt(words.size())));
    time(mailbox, bodies, "a word of the mail", this::usualWord);
    time(mailbox, bodies, "two letters", () -> usualWord().substring(0, 2));
  }

  /** The first half of the searches warms up, and some of those are checked. */
  private void time(
      IndexedMailbox mailbox, List<String> bodies, String kind, Supplier<String> needles)
      throws IOException {
    double[] millis = new double[SEARCHES];
    for (int i = -SEARCHES; i < SEARCHES; i++) {
      String needle = needles.get();
      IndexQuery query = IndexQuery.body(FORMAT.collation(), needle, false).orElseThrow();
      long start = System.nanoTime();
      long[] hits = index.find(mailbox, List.of(query)).hits().get(0);
      if (i >= 0) {
        millis[i] = (System.nanoTime() - start) / 1e6;
      } else if (i % 30 == 0 && !Arrays.equals(hits, scan(bodies, needle))) {
        throw new IllegalStateException("wrong hits for " + needle);
      }
    }
    Arrays.sort(millis);
    print(
        "  mailbox of %,d, %s: median %.1f ms, 99th percentile %.1f ms",
        bodies.size(), kind, millis[SEARCHES / 2], millis[SEARCHES * 99 / 100 - 1]);
  }

  private static long[] scan(List<String> bodies, String needle) {
    return LongStream.rangeClosed(1, bodies.size())
        .filter(uid -> bodies.get((int) uid - 1).contains(needle))
        .toArray();
  }

  @SuppressWarnings("AnnotateFormatMethod") // That would take a dependency.
  private static void print(String format, Object... values) {
    double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
    System.out.printf(
        Locale.ROOT, "%s (load %.1f)%n", String.format(Locale.ROOT, format, values), load);
  }
}
