package io.casemap.cli.mail;

import static java.util.Objects.requireNonNull;

import io.casemap.Collation;
import io.casemap.cli.stores.StoredMail;
import io.casemap.mail.Hit;
import io.casemap.mail.SortCriterion;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.ThreadNode;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.order.SortProgram;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.order.Threader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints messages as they come, or sorted, or as threads. */
final class Listing {
  private static final int DEEPEST_INDENT = 16;

  /** What is kept of a message until it is printed. */
  record Entry(MailOutput.Pending row, List<SortValue> values, @Nullable ThreadFacts facts) {}

  /** A message at its depth in a thread. */
  private record Reply(Entry entry, int depth) {}

  private final MailOutput output;
  private final Collation collation;
  private final @Nullable SortProgram order;
  private final @Nullable ThreadAlgorithm algorithm;
  private final List<Entry> entries = new ArrayList<>();
  private long room;

  /** With both criteria and an algorithm, threads are in the order of their foremost messages. */
  Listing(
      MailOutput output,
      Collation collation,
      @Nullable String criteria,
      @Nullable ThreadAlgorithm algorithm,
      long limit) {
    this.output = output;
    this.collation = collation;
    this.order =
        criteria == null
            ? null
            : new SortProgram(SortCriterion.parse(criteria.replace(',', ' ')), collation);
    this.algorithm = algorithm;
    this.room = limit;
  }

  /** Any thread may call it. */
  Entry entryOf(StoredMail mail, MailMessage message, @Nullable Hit hit) throws IOException {
    return new Entry(
        output.prepare(mail, message, hit),
        order == null ? List.of() : order.valuesOf(message),
        algorithm == null ? null : ThreadFacts.of(message, collation));
  }

  /** Returns false once further messages cannot change the output. */
  boolean add(Entry entry) throws IOException {
    if (order == null && algorithm == null) {
      print(entry, "", Map.of());
      return room > 0;
    }
    entries.add(entry);
    if (algorithm == null && entries.size() / 2 > room) {
      entries.sort(byCriteria());
      entries.subList((int) room, entries.size()).clear();
    }
    return true;
  }

  void finish() throws IOException {
    if (algorithm != null) {
      printThreads(algorithm);
      return;
    }
    entries.sort(byCriteria());
    for (Entry entry : entries) {
      print(entry, "", Map.of());
    }
  }

  private Comparator<Entry> byCriteria() {
    return order == null
        ? Comparator.comparingInt(unused -> 0)
        : Comparator.comparing(Entry::values, order);
  }

  private void printThreads(ThreadAlgorithm chosen) throws IOException {
    List<ThreadFacts> facts = entries.stream().map(entry -> requireNonNull(entry.facts)).toList();
    List<Map.Entry<Entry, List<Reply>>> threads = new ArrayList<>();
    for (ThreadNode<Entry> thread : Threader.thread(chosen, facts, entries::get)) {
      List<Reply> replies = new ArrayList<>();
      thread.walk(
          (node, depth) -> node.message().ifPresent(entry -> replies.add(new Reply(entry, depth))));
      threads.add(
          Map.entry(replies.stream().map(Reply::entry).min(byCriteria()).orElseThrow(), replies));
    }
    threads.sort(Map.Entry.comparingByKey(byCriteria()));
    for (int thread = 0; thread < threads.size(); thread++) {
      // Replies whose parent is missing get a corner of their own, to part them from the row above.
      String corner = "┌ ";
      for (Reply reply : threads.get(thread).getValue()) {
        String indent =
            reply.depth == 0 ? "" : "  ".repeat(Math.min(reply.depth, DEEPEST_INDENT) - 1) + corner;
        print(reply.entry, indent, Map.of("thread", thread + 1, "depth", reply.depth));
        corner = "└ ";
      }
    }
  }

  private void print(Entry entry, String indent, Map<String, Integer> numbers) throws IOException {
    if (room > 0) {
      room--;
      entry.row.print(indent, numbers);
    }
  }
}
