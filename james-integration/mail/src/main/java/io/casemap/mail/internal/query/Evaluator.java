package io.casemap.mail.internal.query;

import io.casemap.Collation;
import io.casemap.mail.Hit;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.HeaderSearch;
import io.casemap.mail.internal.search.TextNeedles;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A query, compiled for one collation. It settles the cheap keys first, and reads of each message
 * only what the answer still depends on. Immutable.
 */
public final class Evaluator {
  /** All the keys that look in one header field. */
  public record FieldKeys(String name, List<Condition.Field> keys, HeaderSearch search) {}

  private final Condition root;
  private final Collation collation;
  private final Set<Condition> keys = new LinkedHashSet<>();
  private final List<FieldKeys> fields = new ArrayList<>();
  private final List<Condition.Field> fieldKeys;
  private final List<Condition.Body> bodyKeys;
  private final Map<Condition.FileName, HitFinder> fileKeys = new LinkedHashMap<>();
  private final Map<Depth, List<Condition.MessageKey>> messageKeys = new EnumMap<>(Depth.class);

  /** These two are made on first use. Threads may race to do so, since they are immutable. */
  private @Nullable BodySearch bodySearch;

  private @Nullable HitFinder hitFinder;

  public Evaluator(Condition query, Collation collation) {
    this.root = query;
    this.collation = collation;
    addKeys(root);
    fieldKeys = keys(Condition.Field.class);
    bodyKeys = keys(Condition.Body.class);
    Map<String, List<Condition.Field>> byName = new LinkedHashMap<>();
    fieldKeys.forEach(
        key -> byName.computeIfAbsent(key.name(), first -> new ArrayList<>()).add(key));
    byName.forEach(
        (name, same) -> {
          TextNeedles needles =
              new TextNeedles(collation, same.stream().map(Condition.Field::text).toList());
          fields.add(new FieldKeys(name, same, new HeaderSearch(name, needles)));
        });
    keys(Condition.FileName.class).forEach(key -> fileKeys.put(key, new HitFinder(key, collation)));
    for (Condition.MessageKey key : keys(Condition.MessageKey.class)) {
      messageKeys.computeIfAbsent(key.depth(), first -> new ArrayList<>()).add(key);
    }
  }

  static boolean isKey(Condition node) {
    return !(node instanceof Condition.All
        || node instanceof Condition.Any
        || node instanceof Condition.Not);
  }

  private void addKeys(Condition node) {
    if (isKey(node)) {
      keys.add(node);
    }
    node.parts().forEach(this::addKeys);
  }

  public Condition root() {
    return root;
  }

  public Collation collation() {
    return collation;
  }

  /** Each once, in the order of the query. */
  public <K extends Condition> List<K> keys(Class<K> type) {
    List<K> ofType = new ArrayList<>();
    for (Condition key : keys) {
      if (type.isInstance(key)) {
        ofType.add(type.cast(key));
      }
    }
    return ofType;
  }

  public List<FieldKeys> fields() {
    return fields;
  }

  /** The most that it may read of a message. */
  public Depth depth() {
    if (!bodyKeys.isEmpty() || !fileKeys.isEmpty() || messageKeys.containsKey(Depth.WHOLE)) {
      return Depth.WHOLE;
    }
    return !fieldKeys.isEmpty() || messageKeys.containsKey(Depth.HEADER)
        ? Depth.HEADER
        : Depth.METADATA;
  }

  /** Where the message has the query's texts, whether or not it matches as a whole. */
  public List<Hit> hitsIn(MailMessage message) throws IOException {
    return hitFinder().hitsIn(message);
  }

  /** The whole subject, with every match in it. It may have none. */
  public Hit subjectOf(MailMessage message) throws IOException {
    return hitFinder().inWholeField("Subject", message.repaired().value("Subject"));
  }

  private HitFinder hitFinder() {
    HitFinder known = hitFinder;
    if (known == null) {
      known = new HitFinder(root, collation);
      hitFinder = known;
    }
    return known;
  }

  /** Throws {@link DocumentReader.Unavailable} if the message is undecided. */
  public boolean matches(MailMessage message) throws IOException {
    return matches(new SingleMessage(message)).get(0);
  }

  /**
   * The indexes of the messages that match, for a caller that cannot say what an answer lacks.
   * Throws {@link DocumentReader.Unavailable} if a message is undecided.
   */
  public BitSet matches(Candidates candidates) throws IOException {
    Answer answer = answer(candidates);
    if (!answer.undecided().isEmpty() && answer.problem().isPresent()) {
      throw new DocumentReader.Unavailable(answer.problem().get());
    }
    return answer.matches();
  }

  public Answer answer(Candidates candidates) throws IOException {
    SearchPlan plan = new SearchPlan(this, candidates);
    candidates.settleStored(plan);
    testInTurn(Depth.METADATA, plan, candidates);
    searchFields(plan, candidates);
    testInTurn(Depth.HEADER, plan, candidates);
    searchWhole(plan, candidates);
    return plan.answer();
  }

  private void testInTurn(Depth depth, SearchPlan plan, Candidates candidates) throws IOException {
    for (Condition.MessageKey key : messageKeys.getOrDefault(depth, List.of())) {
      Verdict verdict = plan.verdict(key);
      BitSet wanted = verdict.undecided().isEmpty() ? new BitSet() : plan.wanted(List.of(key));
      if (!wanted.isEmpty()) {
        candidates.read(
            wanted,
            depth,
            (index, message) -> verdict.settle(index, key.matches(message, collation)));
      }
    }
  }

  private void searchFields(SearchPlan plan, Candidates candidates) throws IOException {
    BitSet wanted = plan.wanted(fieldKeys);
    if (wanted.isEmpty()) {
      return;
    }
    List<KeyGroup> groups = fields.stream().map(field -> plan.group(field.keys)).toList();
    candidates.read(
        wanted,
        Depth.HEADER,
        (index, message) -> {
          for (int i = 0; i < groups.size(); i++) {
            groups.get(i).note(index, fields.get(i).search.found(message));
          }
        });
    groups.forEach(KeyGroup::settleMisses);
  }

  /** Fetches each message once, for all the keys that need the whole of it. */
  private void searchWhole(SearchPlan plan, Candidates candidates) throws IOException {
    List<Condition.MessageKey> others = messageKeys.getOrDefault(Depth.WHOLE, List.of());
    BitSet forBodies = plan.wanted(bodyKeys);
    BitSet forOthers = plan.wanted(others);
    BitSet forFiles = plan.wanted(fileKeys.keySet());
    BitSet wanted = (BitSet) forBodies.clone();
    wanted.or(forFiles);
    wanted.or(forOthers);
    if (wanted.isEmpty()) {
      return;
    }
    KeyGroup bodies = plan.group(bodyKeys);
    candidates.read(
        wanted,
        Depth.WHOLE,
        (index, message) -> {
          if (forBodies.get(index)) {
            BitSet found = bodySearch().matches(message);
            if (plan.wasReadWhole(message)) {
              bodies.note(index, found);
            } else {
              bodies.noteHits(index, found);
            }
          }
          for (int i = 0; i < others.size() && forOthers.get(index); i++) {
            plan.verdict(others.get(i)).settle(index, others.get(i).matches(message, collation));
          }
          if (forFiles.get(index)) {
            searchFileNames(plan, index, message);
          }
        });
    bodies.settleMisses();
  }

  private void searchFileNames(SearchPlan plan, int index, MailMessage message) throws IOException {
    for (Map.Entry<Condition.FileName, HitFinder> key : fileKeys.entrySet()) {
      boolean matches = !key.getValue().hitsIn(message).isEmpty();
      // An unread archive may hold a file of that name.
      if (matches || plan.wasReadWhole(message)) {
        plan.verdict(key.getKey()).settle(index, matches);
      }
    }
  }

  private BodySearch bodySearch() {
    BodySearch known = bodySearch;
    if (known == null) {
      known =
          new BodySearch(
              collation,
              bodyKeys.stream()
                  .map(key -> new BodySearch.Term(key.text(), key.inHeaders()))
                  .toList());
      bodySearch = known;
    }
    return known;
  }

  private record SingleMessage(MailMessage message) implements Candidates {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public BitSet present() {
      return BitSet.valueOf(new long[] {1});
    }

    @Override
    public void read(BitSet wanted, Depth depth, Reader reader) throws IOException {
      reader.read(0, message);
    }
  }
}
