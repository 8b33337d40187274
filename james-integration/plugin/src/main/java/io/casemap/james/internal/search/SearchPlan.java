package io.casemap.james.internal.search;

import io.casemap.Collation;
import io.casemap.mail.internal.BodySearch;
import io.casemap.mail.internal.HeaderSearch;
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

  final List<Leaf<Criterion>> forJames = new ArrayList<>();
  final List<Leaf<HeaderSearch>> headers = new ArrayList<>();
  final List<Leaf<BodySearch.Term>> bodies = new ArrayList<>();

  private final MailboxView view;
  private final Collation collation;
  private final boolean scansBodies;
  private final Supplier<Verdict> root;

  SearchPlan(SearchQuery query, MailboxView view, Collation collation, boolean scansBodies) {
    this.view = view;
    this.collation = collation;
    this.scansBodies = scansBodies;
    this.root = combine(Conjunction.AND, query.getCriteria());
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
          leaf(forJames, type == Conjunction.AND ? SearchQuery.and(james) : SearchQuery.or(james)));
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
   * Message sets are answered from the view: that needs no listing, and James's scanning index
   * takes a set under OR or NOT for a bound on the whole search.
   */
  private boolean isJamess(Criterion criterion) {
    if (criterion instanceof ConjunctionCriterion conjunction) {
      return !conjunction.getCriteria().isEmpty()
          && conjunction.getCriteria().stream().allMatch(this::isJamess);
    }
    if (criterion instanceof HeaderCriterion header) {
      return searchedText(header).isEmpty();
    }
    if (criterion instanceof SearchQuery.TextCriterion) {
      return !scansBodies;
    }
    return !(criterion instanceof SearchQuery.SubjectCriterion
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
    if (criterion instanceof HeaderCriterion header) {
      String name = header.getHeaderName().toLowerCase(Locale.ROOT);
      return leaf(headers, new HeaderSearch(collation, name, searchedText(header).orElseThrow()));
    }
    if (criterion instanceof SearchQuery.TextCriterion text) {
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

  /** Empty for the keys on the Date header, which compare no text. */
  private static Optional<String> searchedText(HeaderCriterion header) {
    if (header.getOperator() instanceof SearchQuery.ContainsOperator contains) {
      return Optional.of(contains.getValue());
    }
    if (header.getOperator() instanceof SearchQuery.AddressOperator address) {
      return Optional.of(address.getAddress());
    }
    return header.getOperator() instanceof SearchQuery.ExistsOperator
        ? Optional.of("")
        : Optional.empty();
  }

  private <K> Supplier<Verdict> leaf(List<Leaf<K>> leaves, K key) {
    Leaf<K> leaf = new Leaf<>(key, Verdict.unknown(view.size()));
    leaves.add(leaf);
    return leaf::verdict;
  }
}
