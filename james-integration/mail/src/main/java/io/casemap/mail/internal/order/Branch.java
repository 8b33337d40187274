package io.casemap.mail.internal.order;

import static java.util.Objects.requireNonNull;

import io.casemap.mail.ThreadNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A thread under construction: a message, or a dummy that stands for a missing parent. */
final class Branch {
  /** By sent date, then sequence number; a dummy counts as its first child. */
  static final Comparator<Branch> BY_DATE =
      (left, right) -> {
        int order = Long.compare(left.facts().sent(), right.facts().sent());
        return order != 0
            ? order
            : Integer.compare(left.representative().index, right.representative().index);
      };

  final List<Branch> children = new ArrayList<>(0);
  final int index;
  private final @Nullable ThreadFacts facts;

  Branch(int index, @Nullable ThreadFacts facts) {
    this.index = index;
    this.facts = facts;
  }

  static Branch dummy() {
    return new Branch(-1, null);
  }

  boolean isDummy() {
    return facts == null;
  }

  boolean isReply() {
    return facts != null && facts.reply();
  }

  /** The facts of this message, or of a dummy's first child. */
  ThreadFacts facts() {
    return requireNonNull(representative().facts);
  }

  /** The latest sent date in this thread. */
  long latest() {
    long latest = Long.MIN_VALUE;
    Deque<Branch> unseen = new ArrayDeque<>(List.of(this));
    while (!unseen.isEmpty()) {
      Branch branch = unseen.remove();
      latest = branch.facts == null ? latest : Math.max(latest, branch.facts.sent());
      unseen.addAll(branch.children);
    }
    return latest;
  }

  private Branch representative() {
    return isDummy() ? children.get(0) : this;
  }

  /** Sorts every set of siblings and makes the result, without recursion. */
  <T> ThreadNode<T> finish(IntFunction<T> messageAt) {
    if (children.isEmpty()) {
      return new ThreadNode<>(Optional.of(messageAt.apply(index)), List.of());
    }
    List<Branch> byLevel = new ArrayList<>(List.of(this));
    for (int i = 0; i < byLevel.size(); i++) {
      byLevel.get(i).children.sort(BY_DATE);
      byLevel.addAll(byLevel.get(i).children);
    }
    // In reverse level order, the nodes at the head of the queue are the next branch's children.
    Deque<ThreadNode<T>> finished = new ArrayDeque<>();
    for (int i = byLevel.size() - 1; i >= 0; i--) {
      Branch branch = byLevel.get(i);
      List<ThreadNode<T>> replies = new ArrayList<>(branch.children.size());
      branch.children.forEach(child -> replies.add(finished.remove()));
      Collections.reverse(replies);
      finished.add(
          new ThreadNode<>(
              branch.isDummy() ? Optional.empty() : Optional.of(messageAt.apply(branch.index)),
              replies));
    }
    return finished.remove();
  }
}
