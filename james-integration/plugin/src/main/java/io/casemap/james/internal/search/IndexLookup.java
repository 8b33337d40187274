package io.casemap.james.internal.search;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.casemap.Collation;
import io.casemap.index.internal.IndexQuery;
import io.casemap.index.internal.IndexedMailbox;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.StoredFacts;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.james.internal.admission.Ticket;
import io.casemap.james.internal.storage.MailboxView;
import io.casemap.james.internal.storage.StoredMessages;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.Evaluator;
import io.casemap.mail.internal.query.SearchPlan;
import io.casemap.mail.internal.query.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.metrics.api.MetricFactory;

/**
 * One search's use of the index. It asks about all of the search's mailboxes at once. Whatever the
 * index lacks is left to the scan, and queued.
 */
final class IndexLookup {
  /** Bounds the size of a request for a program with hundreds of keys. */
  private static final int QUERIES_AT_ONCE = 16;

  private final Indexer indexer;
  private final MetricFactory metrics;
  private final Ticket ticket;
  private final boolean inMarkup;
  private final Map<MailboxView, IndexedMailbox> mailboxes = new LinkedHashMap<>();

  private final Map<MailboxView, StoredMessages> uncompared = new LinkedHashMap<>();

  /** The messages whose entries were made for other mail, before the database was restored. */
  private final Map<MailboxView, BitSet> stale = new HashMap<>();

  /** What the index has said of each key. */
  private final Map<Condition, Map<MailboxView, Verdict>> verdicts = new HashMap<>();

  IndexLookup(Indexer indexer, MetricFactory metrics, Ticket ticket, boolean inMarkup) {
    this.indexer = indexer;
    this.metrics = metrics;
    this.ticket = ticket;
    this.inMarkup = inMarkup;
  }

  void add(Mailbox mailbox, StoredMessages messages) {
    MailboxView view = messages.view();
    if (mailbox.getUser() != null && view.size() > 0) {
      uncompared.put(view, messages);
      mailboxes.put(
          view,
          new IndexedMailbox(
              mailbox.getUser().asString(),
              mailbox.getMailboxId().serialize(),
              mailbox.getUidValidity().asLong()));
    }
  }

  /**
   * This comes before the index is read, so that an entry that is mended meanwhile does no harm.
   */
  private void findStaleEntries() throws IOException {
    for (StoredMessages messages : uncompared.values()) {
      MailboxView view = messages.view();
      Optional<long[]> uids =
          indexer.staleEntries(
              requireNonNull(mailboxes.get(view)), messages::readStamps, ticket::mustStop);
      if (uids.isEmpty()) {
        // The index has failed, and a search of many mailboxes must not wait for it again.
        mailboxes.clear();
        break;
      }
      stale.put(view, view.indexesOf(LongStream.of(uids.get())));
    }
    uncompared.clear();
  }

  /** Settles the plan's text keys for the messages that the index covers. */
  void settle(SearchPlan plan, MailboxView view) throws IOException {
    Evaluator evaluator = plan.evaluator();
    Collation collation = evaluator.collation();
    if (!indexer.format().serves(collation) || !mailboxes.containsKey(view)) {
      return;
    }
    List<Condition> keys = new ArrayList<>(evaluator.keys(Condition.Field.class));
    keys.addAll(evaluator.keys(Condition.Body.class));
    int open = keys.isEmpty() ? 0 : plan.undecided().cardinality();
    if (open == 0) {
      return;
    }
    lookUp(keys, collation);
    for (Condition key : keys) {
      Verdict known = requireNonNull(verdicts.get(key)).get(view);
      if (known != null) {
        plan.verdict(key).sure().or(known.sure());
        plan.verdict(key).possible().and(known.possible());
      }
    }
    countAnswered(open - plan.undecided().cardinality());
  }

  private record Lookup(Condition key, IndexQuery query) {}

  private void lookUp(List<Condition> keys, Collation collation) throws IOException {
    findStaleEntries();
    List<Lookup> lookups = new ArrayList<>();
    for (Condition key : keys) {
      if (verdicts.putIfAbsent(key, new HashMap<>()) == null) {
        IndexQuery.of(key, collation, inMarkup)
            .ifPresent(query -> lookups.add(new Lookup(key, query)));
      }
    }
    List<IndexedMailbox> all = List.copyOf(mailboxes.values());
    for (List<Lookup> some : Lists.partition(lookups, QUERIES_AT_ONCE)) {
      ticket.pause();
      List<IndexQuery> queries = some.stream().map(Lookup::query).toList();
      indexer
          .read(index -> index.find(all, queries, ticket::mustStop))
          .map(List::iterator)
          .ifPresent(
              findings -> mailboxes.keySet().forEach(view -> note(some, view, findings.next())));
    }
  }

  private void note(List<Lookup> lookups, MailboxView view, MessageIndex.Findings findings) {
    BitSet uncovered = view.cachedIndexesOf(findings.coverage().searchable());
    uncovered.flip(0, view.size());
    BitSet wrong = requireNonNull(stale.get(view));
    for (int i = 0; i < lookups.size(); i++) {
      BitSet hits = view.indexesOf(LongStream.of(findings.hits().get(i)));
      BitSet possible = (BitSet) uncovered.clone();
      possible.or(hits);
      possible.or(wrong);
      hits.andNot(wrong);
      requireNonNull(verdicts.get(lookups.get(i).key))
          .put(view, new Verdict(lookups.get(i).query.exact() ? hits : new BitSet(), possible));
    }
    BitSet lacking = view.presentAmong(uncovered);
    lacking.andNot(view.cachedIndexesOf(findings.coverage().tooLarge()));
    queue(view, lacking);
  }

  /**
   * The messages of a view whose facts are wanted. Each whose facts and UID the reader gets is
   * cleared in the set.
   */
  record FactsWanted(MailboxView view, BitSet messages, ObjLongConsumer<StoredFacts> reader) {}

  void readFacts(List<FactsWanted> wanted) throws IOException {
    if (count(wanted) > 0) {
      findStaleEntries();
    }
    Map<IndexedMailbox, FactsWanted> byMailbox = new HashMap<>();
    Map<IndexedMailbox, long[]> uids = new LinkedHashMap<>();
    for (FactsWanted each : wanted) {
      IndexedMailbox mailbox = mailboxes.get(each.view);
      if (mailbox != null && !each.messages.isEmpty()) {
        BitSet wrong = requireNonNull(stale.get(each.view));
        byMailbox.put(mailbox, each);
        uids.put(
            mailbox,
            each.messages.stream()
                .filter(index -> !wrong.get(index))
                .mapToLong(each.view::uid)
                .toArray());
      }
    }
    if (uids.isEmpty()) {
      return;
    }
    int asked = count(wanted);
    indexer.read(
        index -> {
          index.readFacts(
              uids,
              mailbox -> {
                FactsWanted each = requireNonNull(byMailbox.get(mailbox));
                return (uid, facts) -> {
                  ticket.progress();
                  each.reader.accept(facts, uid);
                  each.messages.clear(each.view.indexOf(uid));
                };
              },
              ticket::mustStop);
          byMailbox.values().forEach(each -> queue(each.view, each.messages));
          return true;
        });
    countAnswered(asked - count(wanted));
  }

  private static int count(List<FactsWanted> wanted) {
    return wanted.stream().mapToInt(each -> each.messages.cardinality()).sum();
  }

  private void queue(MailboxView view, BitSet lacking) {
    indexer.queueMissing(
        requireNonNull(mailboxes.get(view)), lacking.stream().mapToLong(view::uid));
  }

  private void countAnswered(int messages) {
    metrics.generate("casemap.messages.answered").add(messages);
  }
}
