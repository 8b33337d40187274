package io.casemap.james.internal.search;

import io.casemap.Collation;
import io.casemap.james.internal.host.FlagLists;
import io.casemap.james.internal.host.MessageFlags.SystemFlag;
import io.casemap.james.internal.storage.StoredMessages;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.HeaderSearch;
import io.casemap.mail.internal.search.TextNeedles;
import io.casemap.mail.internal.text.TextKey;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.SearchQuery;

/** Settles a plan's leaves, the cheap ones first, each only for the messages still undecided. */
final class SearchRun {
  /** Bounds the memory of a program that names hundreds of headers. */
  private static final int FIELDS_PER_PASS = 8;

  /** For so few messages, the storage is asked about just them. */
  private static final int FEW = 64;

  private final AttributeLoader attributes;
  private final FlagLists flagLists;
  private final StoredMessages messages;
  private final SearchQuery query;
  private final Collation collation;
  private final SearchPlan plan;

  SearchRun(
      AttributeLoader attributes,
      FlagLists flagLists,
      SearchQuery query,
      Collation collation,
      boolean scansBodies) {
    this.attributes = attributes;
    this.flagLists = flagLists;
    this.messages = attributes.messages();
    this.query = query;
    this.collation = collation;
    this.plan = new SearchPlan(query, messages.view(), scansBodies);
  }

  BitSet matches() throws IOException, MailboxException {
    attributes.index().ifPresent(index -> index.settle(plan, collation));
    compareNumbers(MessageAttribute.ARRIVAL_SECOND);
    compareNumbers(MessageAttribute.SIZE);
    listFlag(SystemFlag.SEEN);
    listFlag(SystemFlag.DELETED);
    readMetadata();
    for (SearchPlan.Leaf<List<SearchQuery.Criterion>> leaf : plan.forJames) {
      askJames(leaf);
    }
    compareNumbers(MessageAttribute.SENT_DAY);
    List<Field> fields = fields();
    for (int i = 0; i < fields.size(); i += FIELDS_PER_PASS) {
      searchHeaders(fields.subList(i, Math.min(fields.size(), i + FIELDS_PER_PASS)));
    }
    searchMessages(fields);
    return stillPresent(plan.verdict().sure());
  }

  private void compareNumbers(MessageAttribute<OptionalLong> attribute)
      throws IOException, MailboxException {
    List<SearchPlan.Leaf<NumberKey>> leaves =
        plan.numbers.stream().filter(leaf -> leaf.key().attribute().equals(attribute)).toList();
    BitSet wanted = undecidedIn(leaves.stream().map(SearchPlan.Leaf::verdict));
    if (wanted.isEmpty()) {
      return;
    }
    AttributeLoader.Loaded<OptionalLong> values = attributes.load(attribute, wanted);
    for (int index : messages.view().listPresent(wanted)) {
      messages.requester().stopIfGone();
      for (SearchPlan.Leaf<NumberKey> leaf : leaves) {
        leaf.verdict().settle(index, leaf.key().matches(values.at(index)));
      }
    }
  }

  /** Settles \Seen or \Deleted from the storage's list, which is short in most mailboxes. */
  private void listFlag(SystemFlag flag) throws MailboxException {
    Verdict verdict = plan.flags.get(flag);
    BitSet wanted = undecidedIn(Stream.ofNullable(verdict));
    if (verdict == null || wanted.cardinality() <= FEW) {
      return;
    }
    MessageRange range = messages.view().range(wanted.nextSetBit(0), wanted.length() - 1);
    boolean listsUnset = flag == SystemFlag.SEEN;
    List<MessageUid> uids =
        listsUnset
            ? flagLists.unseen(messages.mailbox(), range, messages.session())
            : flagLists.deleted(messages.mailbox(), range, messages.session());
    BitSet listed = messages.view().indexesOf(uids.stream().mapToLong(MessageUid::asLong));
    wanted.stream().forEach(index -> verdict.settle(index, listed.get(index) != listsUnset));
  }

  private void readMetadata() throws IOException {
    BitSet wanted = undecidedIn(plan.metadata.stream().map(SearchPlan.Leaf::verdict));
    if (!wanted.isEmpty()) {
      messages.readMetadata(
          wanted,
          (message, index) -> {
            for (SearchPlan.Leaf<Predicate<MessageResult>> leaf : plan.metadata) {
              leaf.verdict().settle(index, leaf.key().test(message));
            }
          });
    }
  }

  private void askJames(SearchPlan.Leaf<List<SearchQuery.Criterion>> leaf) throws MailboxException {
    if (!undecided().isEmpty()) {
      SearchQuery part =
          SearchQuery.builder().andCriteria(leaf.key()).sorts(query.getSorts()).build();
      leaf.verdict().settleAll(messages.search(part));
    }
  }

  /** All the keys that look in one header field. */
  private record Field(String name, HeaderSearch search, KeyGroup keys) {}

  private List<Field> fields() {
    return plan.headers.stream()
        .collect(
            Collectors.groupingBy(
                leaf -> leaf.key().name(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(this::field)
        .toList();
  }

  private Field field(List<SearchPlan.Leaf<SearchPlan.HeaderKey>> leaves) {
    String name = leaves.get(0).key().name();
    List<String> texts = leaves.stream().map(leaf -> leaf.key().text()).toList();
    return new Field(
        name, new HeaderSearch(name, new TextNeedles(collation, texts)), new KeyGroup(leaves));
  }

  private void searchHeaders(List<Field> fields) throws IOException, MailboxException {
    BitSet wanted = undecidedIn(fields.stream().flatMap(field -> field.keys.verdicts()));
    if (wanted.isEmpty()) {
      return;
    }
    var columns =
        attributes.load(
            fields.stream()
                .map(field -> MessageAttribute.headerKeys(field.name, collation))
                .toList(),
            wanted);
    int[] indexes = messages.view().listPresent(wanted);
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      for (int index : indexes) {
        messages.requester().stopIfGone();
        Optional<List<TextKey>> keys = columns.get(i).at(index);
        if (keys.isPresent()) {
          field.keys.note(index, field.search.found(keys.get()));
        }
      }
      field.keys.settleMisses();
    }
  }

  /** Reads each undecided message once, for all body keys and any header too large to cache. */
  private void searchMessages(List<Field> fields) throws IOException, MailboxException {
    BitSet wanted = undecided();
    if (wanted.isEmpty()) {
      return;
    }
    BodySearch bodies =
        new BodySearch(collation, plan.bodies.stream().map(SearchPlan.Leaf::key).toList());
    KeyGroup bodyKeys = new KeyGroup(plan.bodies);
    List<BitSet> uncached = fields.stream().map(field -> field.keys.undecided()).toList();
    readWhole(
        wanted,
        (index, message) -> {
          for (int i = 0; i < fields.size(); i++) {
            if (uncached.get(i).get(index)) {
              fields.get(i).keys.note(index, fields.get(i).search.found(message));
            }
          }
          bodyKeys.note(index, bodies.matches(message));
        });
    fields.forEach(field -> field.keys.settleMisses());
    bodyKeys.settleMisses();
  }

  private void readWhole(BitSet wanted, StoredMessages.Reader reader)
      throws IOException, MailboxException {
    if (wanted.cardinality() <= FEW) {
      messages.readWhole(wanted, reader);
    } else {
      AttributeLoader.Loaded<OptionalLong> sizes = attributes.load(MessageAttribute.SIZE, wanted);
      messages.readWhole(stillPresent(wanted), index -> sizes.at(index).orElseThrow(), reader);
    }
  }

  /** The messages that are undecided in the whole search, and in one of these leaves. */
  private BitSet undecidedIn(Stream<Verdict> leaves) {
    BitSet wanted = new BitSet();
    leaves.forEach(leaf -> wanted.or(leaf.undecided()));
    if (!wanted.isEmpty()) {
      wanted.and(undecided());
    }
    return wanted;
  }

  private BitSet undecided() {
    return stillPresent(plan.verdict().undecided());
  }

  private BitSet stillPresent(BitSet indexes) {
    return messages.view().presentAmong(indexes);
  }
}
