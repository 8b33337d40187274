package io.casemap.mail;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/**
 * A message in a thread, with its replies. Immutable.
 *
 * <pre>{@code
 * thread.walk((node, depth) -> System.out.println("  ".repeat(depth) + node.message()));
 * }</pre>
 *
 * <p>A thread can be as deep as the mailbox is large, so prefer {@link #walk} to recursion.
 *
 * @param <T> what stands for a message
 */
public final class ThreadNode<T> {
  private final Optional<T> message;
  private final List<ThreadNode<T>> replies;

  /** Makes a node. An empty {@code message} stands for a parent that is missing. */
  public ThreadNode(Optional<T> message, List<ThreadNode<T>> replies) {
    this.message = message;
    this.replies = List.copyOf(replies);
  }

  /** Returns the message. Only the top of a thread can lack one, when it just joins siblings. */
  public Optional<T> message() {
    return message;
  }

  /** Returns the direct replies, earliest first. */
  public List<ThreadNode<T>> replies() {
    return replies;
  }

  /** Visits this node at depth 0, then its descendants in reading order, without recursion. */
  public void walk(ObjIntConsumer<ThreadNode<T>> visitor) {
    Deque<Iterator<ThreadNode<T>>> path = new ArrayDeque<>();
    path.push(List.of(this).iterator());
    while (!path.isEmpty()) {
      if (path.element().hasNext()) {
        ThreadNode<T> node = path.element().next();
        visitor.accept(node, path.size() - 1);
        path.push(node.replies.iterator());
      } else {
        path.pop();
      }
    }
  }

  /** Returns the thread as IMAP's THREAD response writes it, such as "(3 6 (4 23)(44 7 96))". */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    Deque<Iterator<ThreadNode<T>>> open = new ArrayDeque<>();
    open.push(List.of(this).iterator());
    while (!open.isEmpty()) {
      if (open.element().hasNext()) {
        open.push(open.element().next().appendChain(text.append('(')).iterator());
      } else {
        open.pop();
        text.append(open.isEmpty() ? "" : ")");
      }
    }
    return text.toString();
  }

  /** Appends this message and its line of only replies; returns the replies where that forks. */
  private List<ThreadNode<T>> appendChain(StringBuilder text) {
    ThreadNode<T> node = this;
    while (true) {
      if (node.message.isPresent()) {
        text.append(node.message.get()).append(node.replies.isEmpty() ? "" : " ");
      }
      if (node.replies.size() != 1) {
        return node.replies;
      }
      node = node.replies.get(0);
    }
  }
}
