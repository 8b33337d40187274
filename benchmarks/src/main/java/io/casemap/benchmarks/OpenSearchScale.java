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
import io.casemap.index.internal.opensearch.OpenSearchIndex;
import io.casemap.index.internal.opensearch.OpenSearchSettings;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Loads copies of real mail straight into OpenSearch, a mailbox for each, and times searches. */
public final class OpenSearchScale {
  private static final IndexFormat FORMAT =
      new IndexFormat(Collation.UNICODE_CASEMAP, MailRules.DEFAULT);
  private static final int BATCH = 100;
  private static final int SEARCHES = 300;
  private static final Pattern WORD = Pattern.compile(" ([a-z]{6,12}) ");

  private OpenSearchScale() {}

  /** Takes a URL and the number of copies. Standard input is what .ci/real-mail prints. */
  public static void main(String[] arguments) throws IOException {
    List<IndexEntry> entries = new ArrayList<>();
    Set<String> words = new LinkedHashSet<>();
    long octets = 0;
    for (JsonElement each :
        JsonParser.parseReader(new InputStreamReader(System.in, UTF_8))
            .getAsJsonObject()
            .getAsJsonArray("messages")) {
      byte[] mail = each.getAsString().getBytes(ISO_8859_1);
      MailMessage message = new MailMessage(() -> new ByteArrayInputStream(mail), FORMAT.rules());
      entries.add(IndexEntry.of(entries.size() + 1L, message, FORMAT.collation()));
      WORD.matcher(each.getAsString())
          .region(mail.length / 2, mail.length)
          .results()
          .limit(1)
          .forEach(word -> words.add(word.group(1)));
      octets += mail.length;
    }
    int copies = Integer.parseInt(arguments[1]);
    Duration patient = Duration.ofMinutes(5);
    OpenSearchSettings settings =
        new OpenSearchSettings(
            List.of(URI.create(arguments[0])),
            "casemap-scale-" + System.currentTimeMillis(),
            5,
            0,
            null,
            null,
            patient,
            patient);
    try (MessageIndex index = OpenSearchIndex.at(settings).open(FORMAT, why -> {})) {
      double seconds = load(index, entries, copies);
      double[] millis = time(index, List.copyOf(words), copies);
      System.out.printf(
          Locale.ROOT,
          "%d messages of %d octets: %.0f a second, and an index of %.2f times the mail%n"
              + "a word in one mailbox: median %.1f ms, 99th percentile %.1f ms%n",
          copies * entries.size(),
          octets / entries.size(),
          copies * entries.size() / seconds,
          (double) index.size().bytes() / (copies * octets),
          millis[SEARCHES / 2],
          millis[SEARCHES * 99 / 100 - 1]);
    }
  }

  private static IndexedMailbox mailbox(int number) {
    return new IndexedMailbox("user" + number + "@example.org", Integer.toString(number), 1);
  }

  private static double load(MessageIndex index, List<IndexEntry> entries, int copies)
      throws IOException {
    long start = System.nanoTime();
    for (int from = 0; from < entries.size(); from += BATCH) {
      for (int copy = 0; copy < copies; copy++) {
        index.add(mailbox(copy), entries.subList(from, Math.min(entries.size(), from + BATCH)));
      }
    }
    index.publish();
    return (System.nanoTime() - start) / 1e9;
  }

  /** The last searches count, and those before them warm up. */
  private static double[] time(MessageIndex index, List<String> words, int copies)
      throws IOException {
    double[] millis = new double[SEARCHES];
    for (int i = 0; i < words.size(); i++) {
      IndexQuery query =
          IndexQuery.body(FORMAT.collation(), words.get(i), true, true).orElseThrow();
      long start = System.nanoTime();
      index.find(mailbox(i % copies), List.of(query));
      millis[i % SEARCHES] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    return millis;
  }
}
