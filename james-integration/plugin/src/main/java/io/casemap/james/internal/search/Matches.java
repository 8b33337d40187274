package io.casemap.james.internal.search;

import io.casemap.Collation;
import io.casemap.mail.SortCriterion;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.ThreadNode;
import io.casemap.mail.internal.order.Ranks;
import io.casemap.mail.internal.order.SortProgram;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.order.Threader;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.james.mailbox.exception.MailboxException;

/** The messages that a search program selected, as indexes into a view. Its methods block. */
public final class Matches {
  private final FactLoader facts;
  private final Collation collation;
  private final BitSet selected;

  Matches(FactLoader facts, Collation collation, BitSet selected) {
    this.facts = facts;
    this.collation = collation;
    this.selected = selected;
  }

  public long uid(int index) {
    return facts.messages().view().uid(index);
  }

  /** What the client calls a message: its UID or its sequence number. */
  public long number(int index, boolean useUids) {
    return useUids ? uid(index) : index + 1;
  }

  public int[] inMailboxOrder() {
    return facts.messages().view().listPresent(selected);
  }

  public int[] sorted(List<SortCriterion> written) throws IOException, MailboxException {
    List<SortCriterion> criteria = new SortProgram(written, collation).criteria();
    var columns =
        facts.load(
            criteria.stream().map(c -> Fact.sortValue(c.key(), collation)).toList(), selected);
    int[] order = inMailboxOrder();
    for (int i = criteria.size() - 1; i >= 0; i--) {
      int[] byRow = Column.ranks(columns.get(i).column());
      int[] rows = columns.get(i).rows();
      int[] byIndex = new int[rows.length];
      for (int index : order) {
        byIndex[index] = byRow[rows[index]];
      }
      order = Ranks.sort(order, byIndex, criteria.get(i).reverse());
    }
    return order;
  }

  public List<ThreadNode<Long>> threads(ThreadAlgorithm algorithm, boolean useUids)
      throws IOException, MailboxException {
    FactLoader.Loaded<ThreadFacts> loaded = facts.load(Fact.threading(collation), selected);
    int[] indexes = inMailboxOrder();
    return Threader.thread(
        algorithm,
        Arrays.stream(indexes).mapToObj(loaded::at).toList(),
        i -> number(indexes[i], useUids));
  }
}
