package io.casemap.james.internal.search;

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
import io.casemap.mail.internal.query.SearchPlan;
import io.casemap.mail.internal.query.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.LongStream;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.metrics.api.MetricFactory;

/** One search's use of the index. Whatever that lacks is left to the scan, and queued. */
record IndexLookup(
    Indexer indexer,
    IndexedMailbox mailbox,
    MailboxView view,
    MetricFactory metrics,
    Ticket ticket) {
  /** Bounds the memory of a program with hundreds of keys. */
  private static final int QUERIES_AT_ONCE = 16;

  /** Past this, comparing the whole mailbox is cheaper than naming the messages. */
  private static final int MOST_UIDS_QUEUED = 1000;

  static Optional<IndexLookup> of(Optional<Indexer> index, StoredMessages messages)
      throws MailboxException {
    Mailbox entity = messages.mailbox().getMailboxEntity();
    return index
        .filter(indexer -> entity.getUser() != null)
        .map(
            indexer ->
                new IndexLookup(
                    indexer,
                    new IndexedMailbox(
                        entity.getUser().asString(),
                        entity.getMailboxId().serialize(),
                        entity.getUidValidity().asLong()),
                    messages.view(),
                    messages.metrics(),
                    messages.ticket()));
  }

  /** Settles the plan's text keys for the messages that the index covers. */
  void settle(SearchPlan plan) {
    Collation collation = plan.evaluator().collation();
    if (!indexer.format().serves(collation)) {
      return;
    }
    List<Lookup> lookups = new ArrayList<>();
    for (Condition.Field key : plan.evaluator().keys(Condition.Field.class)) {
      IndexQuery.header(collation, key.name(), key.text())
          .ifPresent(query -> lookups.add(new Lookup(query, plan.verdict(key))));
    }
    for (Condition.Body key : plan.evaluator().keys(Condition.Body.class)) {
      IndexQuery.body(collation, key.text(), key.inHeaders())
          .ifPresent(query -> lookups.add(new Lookup(query, plan.verdict(key))));
    }
    int open = lookups.isEmpty() ? 0 : plan.undecided().cardinality();
    for (int i = 0; open > 0 && i < lookups.size(); i += QUERIES_AT_ONCE) {
      ticket.pause();
      List<Lookup> some = lookups.subList(i, Math.min(lookups.size(), i + QUERIES_AT_ONCE));
      indexer
          .read(
              index ->
                  index.find(mailbox, some.stream().map(Lookup::query).toList(), ticket::mustStop))
          .ifPresent(findings -> settle(some, findings));
    }
    if (open > 0) {
      countAnswered(open - plan.undecided().cardinality());
    }
  }

  private record Lookup(IndexQuery query, Verdict verdict) {}

  private void settle(List<Lookup> lookups, MessageIndex.Findings findings) {
    BitSet covered = view.cachedIndexesOf(findings.coverage().searchable());
    for (int i = 0; i < lookups.size(); i++) {
      BitSet hits = view.indexesOf(LongStream.of(findings.hits().get(i)));
      BitSet misses = (BitSet) covered.clone();
      misses.andNot(hits);
      lookups.get(i).verdict.possible().andNot(misses);
      if (lookups.get(i).query.exact()) {
        lookups.get(i).verdict.sure().or(hits);
      }
    }
    BitSet lacking = view.present();
    lacking.andNot(covered);
    lacking.andNot(view.cachedIndexesOf(findings.coverage().tooLarge()));
    queue(lacking);
  }

  /** Gives the facts of the wanted messages that the index has, and clears those in the set. */
  void readFacts(BitSet wanted, ObjIntConsumer<StoredFacts> reader) {
    long[] uids = wanted.stream().mapToLong(view::uid).toArray();
    indexer.read(
        index -> {
          index.readFacts(
              mailbox,
              uids,
              (uid, facts) -> {
                int found = view.indexOf(uid);
                reader.accept(facts, found);
                wanted.clear(found);
              },
              ticket::mustStop);
          queue(wanted);
          return true;
        });
    countAnswered(uids.length - wanted.cardinality());
  }

  private void queue(BitSet lacking) {
    if (lacking.cardinality() > MOST_UIDS_QUEUED) {
      indexer.compare(mailbox.owner(), mailbox.id());
    } else if (!lacking.isEmpty()) {
      indexer.added(mailbox.owner(), mailbox.id(), lacking.stream().mapToObj(view::uid).toList());
    }
  }

  private void countAnswered(int messages) {
    metrics.generate("casemap.messages.answered").add(messages);
  }
}
