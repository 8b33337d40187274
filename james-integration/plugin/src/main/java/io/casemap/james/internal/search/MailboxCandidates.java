package io.casemap.james.internal.search;

import com.google.common.collect.Lists;
import io.casemap.Collation;
import io.casemap.james.internal.host.FlagLists;
import io.casemap.james.internal.host.MessageFlags;
import io.casemap.james.internal.storage.MailboxView;
import io.casemap.james.internal.storage.StoredMessages;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.ThreadNode;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.order.Threader;
import io.casemap.mail.internal.query.Answer;
import io.casemap.mail.internal.query.Candidates;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.Depth;
import io.casemap.mail.internal.query.Evaluator;
import io.casemap.mail.internal.query.Quantity;
import io.casemap.mail.internal.query.SearchPlan;
import io.casemap.mail.internal.query.Verdict;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.SearchQuery;
import reactor.core.publisher.Flux;

/**
 * One James mailbox for the evaluator. It settles all that the index, the cache and the storage's
 * metadata can, the cheapest first, and each only for the messages that it still matters for.
 */
final class MailboxCandidates implements Candidates {
  /** Bounds the memory of a program that names hundreds of headers. */
  private static final int FIELDS_PER_PASS = 8;

  /** Up to this many messages are fetched directly, without flag lists or cached sizes. */
  private static final int FEW = 64;

  /** Reading the clock for each cached header would cost as much as searching it. */
  private static final int BETWEEN_PAUSES = 256;

  private static final Condition.Flag SEEN = new Condition.Flag("\\Seen");
  private static final Condition.Flag DELETED = new Condition.Flag("\\Deleted");
  private static final Condition.Flag RECENT = new Condition.Flag("\\Recent");

  private final AttributeLoader attributes;
  private final FlagLists flagLists;
  private final boolean scansBodies;
  private final StoredMessages messages;
  private final MailboxView view;

  /** For each message, the number of its thread. */
  private final Map<ThreadAlgorithm, int[]> threads = new EnumMap<>(ThreadAlgorithm.class);

  MailboxCandidates(AttributeLoader attributes, FlagLists flagLists, boolean scansBodies) {
    this.attributes = attributes;
    this.flagLists = flagLists;
    this.scansBodies = scansBodies;
    this.messages = attributes.messages();
    this.view = messages.view();
  }

  @Override
  public int size() {
    return view.size();
  }

  @Override
  public BitSet present() {
    return view.present();
  }

  @Override
  public void settleStored(SearchPlan plan) throws IOException {
    Evaluator query = plan.evaluator();
    query
        .keys(JamesKeys.MessageSet.class)
        .forEach(set -> plan.verdict(set).settleAll(set.membersIn(view)));
    List<Condition.Flag> flags = query.keys(Condition.Flag.class);
    if (flags.contains(RECENT)) {
      view.recent().ifPresent(plan.verdict(RECENT)::settleAll);
    }
    if (flags.contains(DELETED)) {
      view.deleted().ifPresent(plan.verdict(DELETED)::settleAll);
    }
    try {
      if (attributes.index().isPresent()) {
        attributes.index().get().settle(plan, view);
      }
      compareNumbers(plan, Quantity.ARRIVAL_SECOND);
      compareNumbers(plan, Quantity.SIZE);
      for (Condition.Flag listed : List.of(SEEN, DELETED)) {
        if (flags.contains(listed)) {
          listFlag(plan, listed);
        }
      }
      readMetadata(plan);
      askJames(plan);
      compareNumbers(plan, Quantity.SENT_DAY);
      for (List<Evaluator.FieldKeys> fields : Lists.partition(query.fields(), FIELDS_PER_PASS)) {
        searchCachedFields(plan, fields);
      }
      for (JamesKeys.InThread key : query.keys(JamesKeys.InThread.class)) {
        settleThreads(plan, key);
      }
    } catch (MailboxException e) {
      throw new IOException(e);
    }
  }

  private void compareNumbers(SearchPlan plan, Quantity quantity) throws IOException {
    List<Condition.Range> keys =
        plan.evaluator().keys(Condition.Range.class).stream()
            .filter(key -> key.quantity() == quantity)
            .toList();
    BitSet wanted = plan.wanted(keys);
    if (wanted.isEmpty()) {
      return;
    }
    AttributeLoader.Loaded<OptionalLong> values =
        attributes.load(MessageAttribute.number(quantity), wanted);
    int[] indexes = view.listPresent(wanted);
    for (Condition.Range key : keys) {
      messages.ticket().pause();
      Verdict verdict = plan.verdict(key);
      for (int index : indexes) {
        verdict.settle(index, key.contains(values.at(index)));
      }
    }
  }

  /** Settles \Seen or \Deleted from the storage's list, which is short in most mailboxes. */
  private void listFlag(SearchPlan plan, Condition.Flag flag) throws MailboxException {
    BitSet wanted = plan.wanted(List.of(flag));
    if (wanted.cardinality() <= FEW) {
      return;
    }
    MessageRange range = view.range(wanted.nextSetBit(0), wanted.length() - 1);
    boolean listsUnset = flag.equals(SEEN);
    Flux<MessageUid> list =
        listsUnset
            ? flagLists.unseen(messages.mailbox(), range, messages.session())
            : flagLists.deleted(messages.mailbox(), range, messages.session());
    List<MessageUid> uids = messages.ticket().await(list);
    BitSet listed = view.indexesOf(uids.stream().mapToLong(MessageUid::asLong));
    Verdict verdict = plan.verdict(flag);
    wanted.stream().forEach(index -> verdict.settle(index, listed.get(index) != listsUnset));
  }

  private void readMetadata(SearchPlan plan) throws IOException {
    Map<Condition, Predicate<MessageResult>> tests = new HashMap<>();
    plan.evaluator()
        .keys(Condition.Flag.class)
        .forEach(flag -> tests.put(flag, MessageFlags.test(flag.name())));
    plan.evaluator().keys(JamesKeys.Metadata.class).forEach(key -> tests.put(key, key.test()));
    tests.keySet().removeIf(key -> plan.verdict(key).undecided().isEmpty());
    BitSet wanted = plan.wanted(tests.keySet());
    if (!wanted.isEmpty()) {
      messages.readMetadata(
          wanted,
          (message, index) ->
              tests.forEach((key, test) -> plan.verdict(key).settle(index, test.test(message))));
    }
  }

  private void askJames(SearchPlan plan) throws MailboxException {
    Map<Condition, SearchQuery.Criterion> questions = new LinkedHashMap<>();
    plan.evaluator()
        .keys(JamesKeys.AskJames.class)
        .forEach(key -> questions.put(key, key.criterion()));
    for (Condition.Body key :
        scansBodies ? List.<Condition.Body>of() : plan.evaluator().keys(Condition.Body.class)) {
      questions.put(
          key,
          key.inHeaders()
              ? SearchQuery.mailContains(key.text())
              : SearchQuery.bodyContains(key.text()));
    }
    for (Map.Entry<Condition, SearchQuery.Criterion> question : questions.entrySet()) {
      // The query has no UID key, since with one James's scanning search reads no text.
      if (!plan.wanted(List.of(question.getKey())).isEmpty()) {
        plan.verdict(question.getKey())
            .settleAll(messages.search(SearchQuery.of(question.getValue())));
      }
    }
  }

  /** A header that is too large to cache is left to the evaluator. */
  private void searchCachedFields(SearchPlan plan, List<Evaluator.FieldKeys> fields)
      throws IOException {
    BitSet wanted = plan.wanted(fields.stream().flatMap(field -> field.keys().stream()).toList());
    if (wanted.isEmpty()) {
      return;
    }
    Collation collation = plan.evaluator().collation();
    var columns =
        attributes.load(
            fields.stream()
                .map(field -> MessageAttribute.headerKeys(field.name(), collation))
                .toList(),
            wanted);
    int[] indexes = view.listPresent(wanted);
    for (int i = 0; i < fields.size(); i++) {
      messages.ticket().pause();
      var column = columns.get(i);
      plan.settle(
          fields.get(i),
          indexes,
          index -> {
            if (index % BETWEEN_PAUSES == 0) {
              messages.ticket().pause();
            }
            return column.at(index);
          });
    }
  }

  private void settleThreads(SearchPlan plan, JamesKeys.InThread key) throws IOException {
    if (plan.wanted(List.of(key)).isEmpty()) {
      return;
    }
    Collation collation = plan.evaluator().collation();
    // The threads come first, so that a message that turns out to be unreadable still has one.
    int[] threadOf = threads(key.algorithm(), collation);
    Answer members = new Evaluator(key.member(), collation).answer(this);
    members.problem().ifPresent(plan::noteProblem);
    BitSet possible = view.present();
    possible.flip(0, view.size());
    possible.or(members.undecided());
    possible.or(members.matches());
    plan.verdict(key).sure().or(wholeThreads(members.matches(), threadOf));
    plan.verdict(key).possible().and(wholeThreads(possible, threadOf));
  }

  private BitSet wholeThreads(BitSet members, int[] threadOf) {
    BitSet chosen = new BitSet();
    members.stream().forEach(index -> chosen.set(threadOf[index]));
    BitSet whole = new BitSet();
    view.present().stream().forEach(index -> whole.set(index, chosen.get(threadOf[index])));
    return whole;
  }

  private int[] threads(ThreadAlgorithm algorithm, Collation collation) throws IOException {
    int[] known = threads.get(algorithm);
    if (known != null) {
      return known;
    }
    AttributeLoader.Loaded<ThreadFacts> facts =
        attributes.load(MessageAttribute.threading(collation), view.present());
    int[] indexes = view.listPresent(view.present());
    List<ThreadNode<Integer>> roots =
        Threader.thread(
            algorithm, Arrays.stream(indexes).mapToObj(facts::at).toList(), i -> indexes[i]);
    int[] threadOf = new int[view.size()];
    for (int i = 0; i < roots.size(); i++) {
      int number = i + 1;
      roots
          .get(i)
          .walk((node, depth) -> node.message().ifPresent(index -> threadOf[index] = number));
    }
    threads.put(algorithm, threadOf);
    return threadOf;
  }

  @Override
  public void read(BitSet wanted, Depth depth, Reader reader) throws IOException {
    if (depth != Depth.WHOLE) {
      messages.readHeaders(wanted, depth == Depth.HEADER, index -> true, reader);
    } else if (wanted.cardinality() <= FEW) {
      messages.readWhole(wanted, reader);
    } else {
      AttributeLoader.Loaded<OptionalLong> sizes =
          attributes.load(MessageAttribute.number(Quantity.SIZE), wanted);
      messages.readWhole(view.presentAmong(wanted), index -> sizes.at(index).orElseThrow(), reader);
    }
  }
}
