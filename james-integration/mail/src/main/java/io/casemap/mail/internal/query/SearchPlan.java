package io.casemap.mail.internal.query;

import static java.util.Objects.requireNonNull;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.TextKey;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One search in progress: what is known of each key so far, and from that, which messages still
 * need work.
 */
public final class SearchPlan {
  private final Evaluator evaluator;
  private final Candidates candidates;
  private final int size;
  private final Map<Condition, Verdict> verdicts = new HashMap<>();
  private @Nullable String problem;

  SearchPlan(Evaluator evaluator, Candidates candidates) {
    this.evaluator = evaluator;
    this.candidates = candidates;
    size = candidates.size();
    for (Condition key : evaluator.keys(Condition.class)) {
      Verdict verdict = Verdict.unknown(size);
      if (key instanceof Condition.Body body && body.text().isEmpty()) {
        verdict.sure().set(0, size);
      }
      verdicts.put(key, verdict);
    }
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  public Verdict verdict(Condition key) {
    return requireNonNull(verdicts.get(key));
  }

  /** Settles the keys of one field from a host's cache, for the messages that it has them of. */
  public void settle(
      Evaluator.FieldKeys field, int[] indexes, IntFunction<Optional<List<TextKey>>> cached) {
    KeyGroup group = group(field.keys());
    for (int index : indexes) {
      cached.apply(index).ifPresent(keys -> group.note(index, field.search().found(keys)));
    }
    group.settleMisses();
  }

  KeyGroup group(List<? extends Condition> keys) {
    return new KeyGroup(keys.stream().map(this::verdict).toList());
  }

  /** The messages for which one of these keys is undecided, and could still change the answer. */
  public BitSet wanted(Collection<? extends Condition> keys) {
    BitSet wanted = new BitSet();
    if (!keys.isEmpty()) {
      Set<Condition> sought = new HashSet<>(keys);
      collect(state(evaluator.root()), candidates.present(), sought, wanted);
    }
    return wanted;
  }

  public BitSet undecided() {
    BitSet undecided = state(evaluator.root()).verdict.undecided();
    undecided.and(candidates.present());
    return undecided;
  }

  /** Tells whether all of a message was read, so that it lacks what was not found in it. */
  boolean wasReadWhole(MailMessage message) {
    message.documentsProblem().ifPresent(this::noteProblem);
    return message.documentsProblem().isEmpty();
  }

  /** Notes why a document was left unread. */
  public void noteProblem(String why) {
    problem = why;
  }

  Answer answer() {
    Verdict root = state(evaluator.root()).verdict;
    BitSet matches = candidates.present();
    BitSet undecided = root.undecided();
    undecided.and(matches);
    matches.and(root.sure());
    return new Answer(matches, undecided, Optional.ofNullable(problem));
  }

  /** What is known of a node just now, and of the nodes below it. */
  private record State(Condition node, Verdict verdict, List<State> parts) {}

  private State state(Condition node) {
    if (Evaluator.isKey(node)) {
      return new State(node, verdict(node), List.of());
    }
    // De Morgan: All is "no part fails" and Not is "no part holds", so anyOf serves all three.
    boolean allOf = node instanceof Condition.All;
    List<State> parts = new ArrayList<>();
    List<Verdict> deciding = new ArrayList<>();
    for (Condition part : node.parts()) {
      State state = state(part);
      parts.add(state);
      deciding.add(allOf ? state.verdict.negated(size) : state.verdict);
    }
    Verdict any = Verdict.anyOf(deciding);
    return new State(node, node instanceof Condition.Any ? any : any.negated(size), parts);
  }

  private static void collect(State state, BitSet needed, Set<Condition> sought, BitSet wanted) {
    BitSet open = state.verdict.undecided();
    open.and(needed);
    if (open.isEmpty()) {
      return;
    }
    if (state.parts.isEmpty() && sought.contains(state.node)) {
      wanted.or(open);
    }
    for (State part : state.parts) {
      collect(part, open, sought, wanted);
    }
  }
}
