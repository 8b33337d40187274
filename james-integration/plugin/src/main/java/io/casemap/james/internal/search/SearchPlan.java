package io.casemap.james.internal.search;

import io.casemap.Collation;
import io.casemap.james.internal.storage.MailboxView;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.HeaderSearch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.mailbox.model.SearchQuery.Conjunction;
import org.apache.james.mailbox.model.SearchQuery.ConjunctionCriterion;
import org.apache.james.mailbox.model.SearchQuery.Criterion;
import org.apache.james.mailbox.model.SearchQuery.HeaderCriterion;

/**
 * James's reading of a search program, cut into leaves by who answers them. As the leaves' verdicts
 * are settled, {@link #verdict()} shows which messages still need work.
 */
final class SearchPlan {
  /** A key, and what is known of it. */
  record Leaf<K>(K key, Verdict verdict) {}

  final List<Leaf<List<Criterion>>> forJames = new ArrayList<>();
  final List<Leaf<DateKey>> dates = new ArrayList<>();
  final List<Leaf<HeaderSearch>> headers = new ArrayList<>();
  final List<Leaf<BodySearch.Term>> bodies = new ArrayList<>();

  private final MailboxView view;
  private final Collation collation;
  private final boolean scansBodies;
  private final List<Criterion> topLevel;
  private final Supplier<Verdict> root;

  SearchPlan(SearchQuery query, MailboxView view, Collation collation, boolean scansBodies) {
    this.view = view;
    this.collation = collation;
    this.scansBodies = scansBodies;
    this.topLevel = query.getCriteria();
    this.root = combine(Conjunction.AND, topLevel);
  }

  Verdict verdict() {
    return root.get();
  }

  private Supplier<Verdict> combine(Conjunction type, List<Criterion> criteria) {
    List<Supplier<Verdict>> parts = new ArrayList<>();
    List<Criterion> james = new ArrayList<>();
    for (Criterion criterion : criteria) {
      if (isJamess(criterion)) {
        james.add(criterion);
      } else {
        parts.add(plan(criterion));
      }
    }
    if (!james.isEmpty()) {
      parts.add(
          leaf(
              forJames,
              bounded(
                  type == Conjunction.AND || james.size() == 1
                      ? james
                      : List.of(SearchQuery.or(james)))));
    }
    int size = view.size();
    return switch (type) {
      case AND ->
          () -> Verdict.anyOf(parts.stream().map(part -> part.get().negated(size))).negated(size);
      case OR -> () -> Verdict.anyOf(parts.stream().map(Supplier::get));
      case NOR -> () -> Verdict.anyOf(parts.stream().map(Supplier::get)).negated(size);
    };
  }

  /**
   * Adds a message set that bounds the whole search, in the place where the client wrote it. A
   * search without text then reaches James as it would without us, and matches its overrides.
   */
  private List<Criterion> bounded(List<Criterion> keys) {
    List<Criterion> query = new ArrayList<>(keys);
    for (int i = 0; i < topLevel.size(); i++) {
      // Given a set, James's scanning index reads no text.
      if (topLevel.get(i) instanceof SearchQuery.UidCriterion set
          && set.getOperator().getRange().length <= MailboxView.MOST_RANGES
          && keys.stream().noneMatch(SearchPlan::hasText)) {
        query.add(Math.min(i, keys.size()), set);
        break;
      }
    }
    return query;
  }

  static boolean hasText(Criterion criterion) {
    return criterion instanceof ConjunctionCriterion conjunction
        ? conjunction.getCriteria().stream().anyMatch(SearchPlan::hasText)
        : criterion instanceof SearchQuery.TextCriterion;
  }

  /**
   * Message sets are answered from the view: that needs no listing, and James's scanning index
   * takes a set under OR or NOT for a bound on the whole search.
   */
  private boolean isJamess(Criterion criterion) {
    if (criterion instanceof ConjunctionCriterion conjunction) {
      return !conjunction.getCriteria().isEmpty()
          && conjunction.getCriteria().stream().allMatch(this::isJamess);
    }
    if (criterion instanceof SearchQuery.TextCriterion) {
      return !scansBodies;
    }
    return !(DateKey.of(criterion).isPresent()
        || criterion instanceof HeaderCriterion
        || criterion instanceof SearchQuery.SubjectCriterion
        || criterion instanceof SearchQuery.UidCriterion
        || criterion instanceof SearchQuery.AllCriterion);
  }

  private Supplier<Verdict> plan(Criterion criterion) {
    if (criterion instanceof ConjunctionCriterion conjunction) {
      return combine(conjunction.getType(), conjunction.getCriteria());
    }
    if (criterion instanceof SearchQuery.SubjectCriterion subject) {
      return plan(subject.asHeaderCriterion());
    }
    Optional<DateKey> date = DateKey.of(criterion);
    if (date.isPresent()) {
      return leaf(dates, date.get());
    }
    if (criterion instanceof HeaderCriterion header) {
      String name = header.getHeaderName().toLowerCase(Locale.ROOT);
      return leaf(headers, new HeaderSearch(collation, name, searchedText(header)));
    }
    if (criterion instanceof SearchQuery.TextCriterion text
        && !text.getOperator().getValue().isEmpty()) {
      return leaf(
          bodies,
          new BodySearch.Term(
              text.getOperator().getValue(), text.getType() == SearchQuery.Scope.FULL));
    }
    BitSet members =
        criterion instanceof SearchQuery.UidCriterion set ? membersOf(set) : view.present();
    Verdict verdict = Verdict.exactly(members);
    return () -> verdict;
  }

  private BitSet membersOf(SearchQuery.UidCriterion set) {
    BitSet members = new BitSet();
    for (SearchQuery.UidRange range : set.getOperator().getRange()) {
      view.addRange(range.getLowValue().asLong(), range.getHighValue().asLong(), members);
    }
    return members;
  }

  /** Every field that exists holds the empty text. */
  private static String searchedText(HeaderCriterion header) {
    if (header.getOperator() instanceof SearchQuery.ContainsOperator contains) {
      return contains.getValue();
    }
    return header.getOperator() instanceof SearchQuery.AddressOperator address
        ? address.getAddress()
        : "";
  }

  private <K> Supplier<Verdict> leaf(List<Leaf<K>> leaves, K key) {
    Leaf<K> leaf = new Leaf<>(key, Verdict.unknown(view.size()));
    leaves.add(leaf);
    return leaf::verdict;
  }
}
