package io.casemap.james.internal.search;

import io.casemap.Collation;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.HeaderSearch;
import io.casemap.mail.internal.text.TextKey;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.SearchQuery;

/** Settles a plan's leaves, the cheap ones first, each only for the messages still undecided. */
final class SearchRun {
  /** Bounds the memory of a program that names hundreds of headers. */
  private static final int FIELDS_PER_PASS = 8;

  private final FactLoader facts;
  private final StoredMessages messages;
  private final SearchQuery query;
  private final Collation collation;
  private final SearchPlan plan;

  SearchRun(FactLoader facts, SearchQuery query, Collation collation, boolean scansBodies) {
    this.facts = facts;
    this.messages = facts.messages();
    this.query = query;
    this.collation = collation;
    this.plan = new SearchPlan(query, messages.view(), collation, scansBodies);
  }

  BitSet matches() throws IOException, MailboxException {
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
    if (!undecided().isEmpty()) {
      SearchQuery part =
          SearchQuery.builder()
              .andCriteria(leaf.key())
              .sorts(query.getSorts())
              .addRecentMessageUids(query.getRecentMessageUids())
              .build();
      leaf.verdict().settleAll(messages.search(part));
    }
  }

  private void compareDates(SearchPlan.Leaf<DateKey> leaf) throws IOException, MailboxException {
    BitSet wanted = undecided();
    FactLoader.Loaded<OptionalLong> dates = facts.load(leaf.key().fact(), wanted);
    for (int index : messages.view().listPresent(wanted)) {
      leaf.verdict().settle(index, leaf.key().matches(dates.at(index)));
    }
  }

  private void searchHeaders(List<String> fields) throws IOException, MailboxException {
    BitSet wanted = undecided();
    var loaded =
        facts.load(
            fields.stream().map(field -> Fact.headerKeys(field, collation)).toList(), wanted);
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
      FactLoader.Loaded<Optional<List<TextKey>>> column) {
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
    FactLoader.Loaded<Long> sizes = facts.load(Fact.SIZE, wanted);
    BodySearch bodies =
        new BodySearch(collation, plan.bodies.stream().map(SearchPlan.Leaf::key).toList());
    messages.readWhole(
        stillPresent(wanted),
        sizes::at,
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
        });
  }

  private BitSet undecided() {
    return stillPresent(plan.verdict().undecided());
  }

  private BitSet stillPresent(BitSet indexes) {
    return messages.view().presentAmong(indexes);
  }
}
