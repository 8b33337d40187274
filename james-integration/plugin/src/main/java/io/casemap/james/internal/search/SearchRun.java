package io.casemap.james.internal.search;

import io.casemap.Collation;
import io.casemap.james.internal.storage.StoredMessages;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.HeaderSearch;
import io.casemap.mail.internal.text.TextKey;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.SearchQuery;

/** Settles a plan's leaves, the cheap ones first, each only for the messages still undecided. */
final class SearchRun {
  /** Bounds the memory of a program that names hundreds of headers. */
  private static final int FIELDS_PER_PASS = 8;

  /** For so few messages, the storage is asked about just them. */
  private static final int FEW = 64;

  private final AttributeLoader attributes;
  private final StoredMessages messages;
  private final SearchQuery query;
  private final Collation collation;
  private final SearchPlan plan;

  SearchRun(
      AttributeLoader attributes, SearchQuery query, Collation collation, boolean scansBodies) {
    this.attributes = attributes;
    this.messages = attributes.messages();
    this.query = query;
    this.collation = collation;
    this.plan = new SearchPlan(query, messages.view(), collation, scansBodies);
  }

  BitSet matches() throws IOException, MailboxException {
    attributes.index().ifPresent(index -> index.settle(plan, collation));
    for (SearchPlan.Leaf<List<SearchQuery.Criterion>> leaf : plan.forJames) {
      askJames(leaf);
    }
    for (SearchPlan.Leaf<DateKey> leaf : plan.dates) {
      compareDates(leaf);
    }
    List<String> fields = plan.headers.stream().map(leaf -> leaf.key().name()).distinct().toList();
    for (int i = 0; i < fields.size(); i += FIELDS_PER_PASS) {
      searchHeaders(fields.subList(i, Math.min(fields.size(), i + FIELDS_PER_PASS)));
    }
    searchMessages();
    return stillPresent(plan.verdict().sure());
  }

  private void askJames(SearchPlan.Leaf<List<SearchQuery.Criterion>> leaf) throws MailboxException {
    BitSet undecided = undecided();
    if (!undecided.isEmpty()) {
      SearchQuery part =
          SearchQuery.builder()
              .andCriteria(narrowed(leaf.key(), undecided))
              .sorts(query.getSorts())
              .addRecentMessageUids(query.getRecentMessageUids())
              .build();
      leaf.verdict().settleAll(messages.search(part));
    }
  }

  /** Spares James a walk through the mailbox when the index has left few messages in question. */
  private List<SearchQuery.Criterion> narrowed(List<SearchQuery.Criterion> keys, BitSet undecided) {
    if (attributes.index().isEmpty()
        || (plan.headers.isEmpty() && plan.bodies.isEmpty())
        || undecided.cardinality() > FEW) {
      return keys;
    }
    SearchQuery.UidRange[] uids =
        undecided.stream()
            .mapToObj(index -> new SearchQuery.UidRange(MessageUid.of(messages.view().uid(index))))
            .toArray(SearchQuery.UidRange[]::new);
    return Stream.concat(
            Stream.of(SearchQuery.uid(uids)),
            keys.stream().filter(key -> !(key instanceof SearchQuery.UidCriterion)))
        .toList();
  }

  private void compareDates(SearchPlan.Leaf<DateKey> leaf) throws IOException, MailboxException {
    BitSet wanted = undecided();
    if (wanted.isEmpty()) {
      return;
    }
    AttributeLoader.Loaded<OptionalLong> dates = attributes.load(leaf.key().attribute(), wanted);
    for (int index : messages.view().listPresent(wanted)) {
      leaf.verdict().settle(index, leaf.key().matches(dates.at(index)));
    }
  }

  private void searchHeaders(List<String> fields) throws IOException, MailboxException {
    BitSet wanted = new BitSet();
    plan.headers.stream()
        .filter(leaf -> fields.contains(leaf.key().name()))
        .forEach(leaf -> wanted.or(leaf.verdict().undecided()));
    wanted.and(undecided());
    if (wanted.isEmpty()) {
      return;
    }
    var loaded =
        attributes.load(
            fields.stream().map(field -> MessageAttribute.headerKeys(field, collation)).toList(),
            wanted);
    int[] indexes = messages.view().listPresent(wanted);
    for (SearchPlan.Leaf<HeaderSearch> leaf : plan.headers) {
      int field = fields.indexOf(leaf.key().name());
      for (int i = 0; field >= 0 && i < indexes.length; i++) {
        settle(leaf, indexes[i], loaded.get(field));
      }
    }
  }

  private static void settle(
      SearchPlan.Leaf<HeaderSearch> leaf,
      int index,
      AttributeLoader.Loaded<Optional<List<TextKey>>> column) {
    Optional<List<TextKey>> keys = column.at(index);
    if (keys.isPresent()) {
      leaf.verdict().settle(index, leaf.key().matches(keys.get()));
    }
  }

  /** Reads each undecided message once, for all body keys and any header too large to cache. */
  private void searchMessages() throws IOException, MailboxException {
    BitSet wanted = undecided();
    if (wanted.isEmpty()) {
      return;
    }

    BodySearch bodies =
        new BodySearch(collation, plan.bodies.stream().map(SearchPlan.Leaf::key).toList());
    StoredMessages.Reader reader =
        (index, message) -> {
          for (SearchPlan.Leaf<HeaderSearch> leaf : plan.headers) {
            if (leaf.verdict().isUndecided(index)) {
              leaf.verdict().settle(index, leaf.key().matches(message));
            }
          }
          BitSet found = bodies.matches(message);
          for (int i = 0; i < plan.bodies.size(); i++) {
            plan.bodies.get(i).verdict().settle(index, found.get(i));
          }
        };
    if (wanted.cardinality() <= FEW) {
      messages.readWhole(wanted, reader);
    } else {
      AttributeLoader.Loaded<Long> sizes = attributes.load(MessageAttribute.SIZE, wanted);
      messages.readWhole(stillPresent(wanted), sizes::at, reader);
    }
  }

  private BitSet undecided() {
    return stillPresent(plan.verdict().undecided());
  }

  private BitSet stillPresent(BitSet indexes) {
    return messages.view().presentAmong(indexes);
  }
}
