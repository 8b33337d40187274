package io.casemap.james.internal.search;

import io.casemap.james.internal.host.MessageFlags;
import io.casemap.james.internal.host.MessageFlags.SystemFlag;
import io.casemap.james.internal.storage.MailboxView;
import io.casemap.mail.internal.search.BodySearch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.model.MessageResult;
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

  /** A search string, and the name of its field in lower case. */
  record HeaderKey(String name, String text) {}

  final List<Leaf<NumberKey>> numbers = new ArrayList<>();
  final List<Leaf<Predicate<MessageResult>>> metadata = new ArrayList<>();

  /** Which messages have a flag. Each of these verdicts is also that of a leaf in metadata. */
  final Map<SystemFlag, Verdict> flags = new EnumMap<>(SystemFlag.class);

  /** BODY and TEXT under search.body=index, and any key that is new to us. */
  final List<Leaf<List<Criterion>>> forJames = new ArrayList<>();

  final List<Leaf<HeaderKey>> headers = new ArrayList<>();
  final List<Leaf<BodySearch.Term>> bodies = new ArrayList<>();

  private final MailboxView view;
  private final boolean scansBodies;
  private final Set<MessageUid> recent;
  private final Supplier<Verdict> root;

  SearchPlan(SearchQuery query, MailboxView view, boolean scansBodies) {
    this.view = view;
    this.scansBodies = scansBodies;
    this.recent = query.getRecentMessageUids();
    this.root = combine(Conjunction.AND, query.getCriteria());
  }

  Verdict verdict() {
    return root.get();
  }

  private Supplier<Verdict> combine(Conjunction type, List<Criterion> criteria) {
    List<Supplier<Verdict>> parts = new ArrayList<>();
    List<Criterion> james = new ArrayList<>();
    for (Criterion criterion : criteria) {
      if (isTextForJames(criterion)) {
        james.add(criterion);
      } else {
        parts.add(plan(criterion));
      }
    }
    if (!james.isEmpty()) {
      parts.add(
          leaf(
              forJames,
              type == Conjunction.AND || james.size() == 1
                  ? james
                  : List.of(SearchQuery.or(james))));
    }
    int size = view.size();
    return switch (type) {
      case AND ->
          () -> Verdict.anyOf(parts.stream().map(part -> part.get().negated(size))).negated(size);
      case OR -> () -> Verdict.anyOf(parts.stream().map(Supplier::get));
      case NOR -> () -> Verdict.anyOf(parts.stream().map(Supplier::get)).negated(size);
    };
  }

  private boolean isTextForJames(Criterion criterion) {
    if (criterion instanceof ConjunctionCriterion conjunction) {
      return !conjunction.getCriteria().isEmpty()
          && conjunction.getCriteria().stream().allMatch(this::isTextForJames);
    }
    return criterion instanceof SearchQuery.TextCriterion && !scansBodies;
  }

  private Supplier<Verdict> plan(Criterion criterion) {
    if (criterion instanceof ConjunctionCriterion conjunction) {
      return combine(conjunction.getType(), conjunction.getCriteria());
    }
    if (criterion instanceof SearchQuery.SubjectCriterion subject) {
      return plan(subject.asHeaderCriterion());
    }
    Optional<NumberKey> number = NumberKey.of(criterion);
    if (number.isPresent()) {
      return leaf(numbers, number.get());
    }
    if (criterion instanceof SearchQuery.FlagCriterion flag) {
      Verdict set = withFlag(MessageFlags.flagOf(flag));
      return () -> flag.getOperator().isSet() ? set : set.negated(view.size());
    }
    if (criterion instanceof HeaderCriterion header) {
      String name = header.getHeaderName().toLowerCase(Locale.ROOT);
      return leaf(headers, new HeaderKey(name, searchedText(header)));
    }
    if (criterion instanceof SearchQuery.TextCriterion text) {
      String value = text.getOperator().getValue();
      return value.isEmpty()
          ? known(view.present())
          : leaf(bodies, new BodySearch.Term(value, text.getType() == SearchQuery.Scope.FULL));
    }
    if (criterion instanceof SearchQuery.UidCriterion set) {
      return known(membersOf(set));
    }
    if (criterion instanceof SearchQuery.AllCriterion) {
      return known(view.present());
    }
    return MetadataKeys.of(criterion)
        .map(key -> leaf(metadata, key))
        .orElseGet(() -> leaf(forJames, List.of(criterion)));
  }

  private Verdict withFlag(SystemFlag flag) {
    if (flag == SystemFlag.RECENT) {
      // This flag belongs to the connection, not to the stored message.
      return Verdict.exactly(view.indexesOf(recent.stream().mapToLong(MessageUid::asLong)));
    }
    return flags.computeIfAbsent(
        flag, first -> leaf(metadata, message -> MessageFlags.has(message, flag)).get());
  }

  private static Supplier<Verdict> known(BitSet matches) {
    Verdict verdict = Verdict.exactly(matches);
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
