package io.casemap.james.internal.search;

import io.casemap.james.internal.storage.MailboxView;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.internal.query.Condition;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.SearchQuery;

/** The search keys that only a James mailbox can answer. {@link MailboxCandidates} does so. */
public final class JamesKeys {
  private JamesKeys() {}

  /** Sequence numbers or UIDs, where {@link #LAST} stands for "*". */
  public record MessageSet(List<Span> spans, boolean byUid) implements Condition.StoredKey {
    public static final long LAST = Long.MAX_VALUE;

    /** Its ends may come in either order (RFC 3501 section 9). */
    public record Span(long first, long second) {}

    BitSet membersIn(MailboxView view) {
      BitSet members = new BitSet();
      if (view.size() == 0) {
        return members;
      }
      long last = byUid ? view.uid(view.size() - 1) : view.size();
      for (Span span : spans) {
        long first = span.first == LAST ? last : span.first;
        long second = span.second == LAST ? last : span.second;
        long low = Math.min(first, second);
        long high = Math.min(Math.max(first, second), last);
        if (byUid) {
          view.addRange(low, high, members);
        } else if (low <= high) {
          members.set((int) low - 1, (int) high);
        }
      }
      return members;
    }
  }

  /**
   * A test of what the mailbox stores beside a message. James's own search is not asked, since its
   * index may lag behind the mailbox or be down.
   */
  public record Metadata(Predicate<MessageResult> test) implements Condition.StoredKey {}

  /** What James's own search has to answer. */
  public record AskJames(SearchQuery.Criterion criterion) implements Condition.StoredKey {}

  /** The messages of each thread in which one matches. */
  public record InThread(ThreadAlgorithm algorithm, Condition member)
      implements Condition.StoredKey {}
}
