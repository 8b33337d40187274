package io.casemap.mail.internal.order;

import static java.util.Objects.requireNonNull;

import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.ThreadNode;
import io.casemap.mail.internal.text.TextKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The threading algorithms. The step numbers are those of REFERENCES in RFC 5256 section 3. */
public final class Threader {
  private Threader() {}

  /** Takes the messages in mailbox order; {@code messageAt} names each in the result. */
  public static <T> List<ThreadNode<T>> thread(
      ThreadAlgorithm algorithm, List<ThreadFacts> messages, IntFunction<T> messageAt) {
    List<Branch> branches =
        IntStream.range(0, messages.size()).mapToObj(i -> new Branch(i, messages.get(i))).toList();
    List<Branch> roots =
        switch (algorithm) {
          case ORDEREDSUBJECT -> sortRoots(bySubject(branches));
          case REFERENCES -> sortRoots(mergeBySubject(sortRoots(prune(link(messages), branches))));
          case REFS -> sortByLatest(prune(link(messages), branches));
        };
    return roots.stream().map(root -> root.finish(messageAt)).toList();
  }

  /** By each thread's latest sent date, and then by its root's number, as Dovecot has it. */
  private static List<Branch> sortByLatest(List<Branch> roots) {
    record Dated(long latest, Branch root) {}
    return roots.stream()
        .map(root -> new Dated(root.latest(), root))
        .sorted(Comparator.comparingLong(Dated::latest).thenComparingInt(dated -> dated.root.index))
        .map(Dated::root)
        .toList();
  }

  private static List<Branch> bySubject(List<Branch> messages) {
    Map<TextKey, Branch> firsts = new LinkedHashMap<>();
    for (Branch message : messages.stream().sorted(Branch.BY_DATE).toList()) {
      Branch first = firsts.putIfAbsent(message.facts().subject(), message);
      if (first != null) {
        first.children.add(message);
      }
    }
    return new ArrayList<>(firsts.values());
  }

  /** Step 1. Returns each message's node; the other nodes are dummies. */
  private static List<ForestNode> link(List<ThreadFacts> messages) {
    Map<String, ForestNode> byId = new HashMap<>(2 * messages.size());
    List<ForestNode> nodes = new ArrayList<>(messages.size());
    for (ThreadFacts message : messages) {
      ForestNode node = new ForestNode();
      nodes.add(node);
      if (message.id() != null) {
        byId.putIfAbsent(message.id(), node);
      }
      String threadIndex = message.threadIndex();
      if (threadIndex != null) {
        byId.putIfAbsent(threadIndex, node);
      }
    }
    for (int i = 0; i < messages.size(); i++) {
      ForestNode previous = null;
      for (String id : messages.get(i).ancestors()) {
        ForestNode reference = byId.computeIfAbsent(id, missing -> new ForestNode());
        if (previous != null) {
          reference.linkTo(previous);
        }
        previous = reference;
      }
      nodes.get(i).unlink();
      if (previous != null) {
        nodes.get(i).linkTo(previous);
      }
    }
    // Last, so that it gives way to references wherever the two would make a loop.
    for (int i = 0; i < messages.size(); i++) {
      String index = messages.get(i).threadIndex();
      if (index != null && ThreadIndex.isReply(index) && messages.get(i).ancestors().isEmpty()) {
        nodes.get(i).linkTo(nearestAbove(index, byId));
      }
    }
    return nodes;
  }

  /** The nearest message up a Thread-Index, or else a dummy for the conversation's start. */
  private static ForestNode nearestAbove(String reply, Map<String, ForestNode> byId) {
    String index = ThreadIndex.parentOf(reply);
    while (ThreadIndex.isReply(index) && !byId.containsKey(index)) {
      index = ThreadIndex.parentOf(index);
    }
    return byId.computeIfAbsent(index, missing -> new ForestNode());
  }

  /** Steps 2 and 3: each message goes under its nearest real ancestor, or the topmost dummy. */
  private static List<Branch> prune(List<ForestNode> nodes, List<Branch> messages) {
    Map<ForestNode, Branch> adopters = new HashMap<>(2 * nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      adopters.put(nodes.get(i), messages.get(i));
    }
    List<Branch> roots = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      ForestNode parent = nodes.get(i).parent();
      (parent == null ? roots : adopterAt(parent, adopters, roots).children).add(messages.get(i));
    }
    roots.replaceAll(
        root -> root.isDummy() && root.children.size() == 1 ? root.children.get(0) : root);
    return roots;
  }

  private static Branch adopterAt(
      ForestNode start, Map<ForestNode, Branch> adopters, List<Branch> roots) {
    List<ForestNode> dummies = new ArrayList<>();
    ForestNode node = start;
    while (node != null && !adopters.containsKey(node)) {
      dummies.add(node);
      node = node.parent();
    }
    Branch adopter = node == null ? Branch.dummy() : requireNonNull(adopters.get(node));
    if (node == null) {
      roots.add(adopter);
    }
    dummies.forEach(dummy -> adopters.put(dummy, adopter));
    return adopter;
  }

  /** Step 4, and the top level of step 6. */
  private static List<Branch> sortRoots(List<Branch> roots) {
    roots.stream().filter(Branch::isDummy).forEach(dummy -> dummy.children.sort(Branch.BY_DATE));
    roots.sort(Branch.BY_DATE);
    return roots;
  }

  /** Step 5. Subjects are merged independently, so each is taken in turn. */
  private static List<Branch> mergeBySubject(List<Branch> roots) {
    List<Branch> merged = new ArrayList<>();
    Map<TextKey, List<Branch>> bySubject = new LinkedHashMap<>();
    for (Branch root : roots) {
      TextKey subject = root.facts().subject();
      (subject.key().length() == 0
              ? merged
              : bySubject.computeIfAbsent(subject, first -> new ArrayList<>(1)))
          .add(root);
    }
    bySubject.values().forEach(threads -> merged.add(merge(threads)));
    return merged;
  }

  private static Branch merge(List<Branch> threads) {
    Branch chosen = threads.get(0);
    for (Branch thread : threads) {
      if (!chosen.isDummy() && (thread.isDummy() || (chosen.isReply() && !thread.isReply()))) {
        chosen = thread;
      }
    }
    Branch top = chosen;
    for (Branch thread : threads) {
      if (thread.equals(chosen)) {
        continue;
      }
      if (thread.isDummy()) {
        top.children.addAll(thread.children);
      } else if (top.isDummy() || (thread.isReply() && !top.isReply())) {
        top.children.add(thread);
      } else {
        Branch dummy = Branch.dummy();
        dummy.children.addAll(List.of(top, thread));
        top = dummy;
      }
    }
    return top;
  }
}
