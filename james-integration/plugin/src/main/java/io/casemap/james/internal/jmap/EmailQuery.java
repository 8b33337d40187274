package io.casemap.james.internal.jmap;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import com.google.common.collect.Ordering;
import com.google.common.collect.Table;
import com.google.gson.JsonObject;
import com.google.inject.Inject;
import io.casemap.Collation;
import io.casemap.james.internal.admission.Ticket;
import io.casemap.james.internal.host.JmapHandler;
import io.casemap.james.internal.search.Matches;
import io.casemap.james.internal.search.Searcher;
import io.casemap.james.internal.storage.Listings;
import io.casemap.james.internal.storage.ReadableMailboxes;
import io.casemap.james.internal.storage.StoredMessages;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.query.Condition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxId;
import reactor.core.publisher.Mono;

/** Email/query, but for the plain listings that James gets right. */
record EmailQuery(Searcher searcher, ReadableMailboxes readable, MailboxId.Factory mailboxIds)
    implements JmapHandler {
  /** JMAP does not show mail that IMAP has marked as deleted (RFC 8621 section 4.1.1). */
  private static final Condition NOT_DELETED = new Condition.Not(new Condition.Flag("\\Deleted"));

  /** A message in one mailbox. An email that lies in several is found once in each. */
  private record Found(Matches mailbox, int mailboxIndex, int index) {}

  @Inject
  EmailQuery {}

  @Override
  public String name() {
    return "Email/query";
  }

  @Override
  public boolean takes(JsonObject arguments) {
    return Paging.failsInJames(arguments)
        || EmailFilter.given(arguments, "filter")
            .filter(filter -> EmailFilter.failsInJames(filter.getAsJsonObject()))
            .isPresent()
        || EmailFilter.list(arguments, "sort").stream()
            .anyMatch(each -> EmailSort.isByText(each.getAsJsonObject()));
  }

  @Override
  public Mono<Reply> answer(Call call) {
    return Mono.defer(() -> search(call)).onErrorResume(MethodError::replyTo);
  }

  private Mono<Reply> search(Call call) {
    Collation collation = searcher.settings().defaultComparator();
    EmailFilter filter = new EmailFilter(call.arguments(), searcher.settings());
    Paging paging = new Paging(call.arguments());
    List<EmailSort> sorts =
        EmailFilter.list(call.arguments(), "sort").stream()
            .map(each -> EmailSort.of(each.getAsJsonObject(), collation))
            .distinct()
            .toList();
    return searcher.run(
        call.session(),
        call.clientHasGone(),
        new Searcher.Question(Condition.all(List.of(filter.query, NOT_DELETED)), collation, false),
        search -> {
          List<Found> found =
              sorted(search.in(mailboxes(call, filter, search.ticket()), Map.of()), sorts);
          JsonObject response = new JsonObject();
          response.add("accountId", call.arguments().get("accountId"));
          response.addProperty("queryState", stateOf(found));
          response.addProperty("canCalculateChanges", false);
          paging.addTo(response, results(found.iterator(), search));
          if (search.leftOut() > 0) {
            // RFC 8620 has no way to say that a result is incomplete.
            response.addProperty("undecided", search.leftOut());
          }
          return new Reply(name(), response);
        });
  }

  private List<MessageManager> mailboxes(Call call, EmailFilter filter, Ticket ticket)
      throws MailboxException {
    List<Mailbox> candidates = new ArrayList<>();
    if (filter.inMailbox != null) {
      MailboxId id = mailboxIds.fromString(filter.inMailbox);
      candidates.addAll(ticket.await(readable.rows().byId(id, call.session())));
      if (candidates.isEmpty()) {
        throw new MethodError("invalidArguments", id.serialize() + " can not be found");
      }
    } else {
      candidates.addAll(readable.listed(call.session(), false, ticket));
      if (call.withShares()) {
        candidates.addAll(ticket.await(readable.rows().sharedForReading(call.session())));
      }
    }
    Set<MailboxId> excluded =
        filter.otherThan.stream().map(mailboxIds::fromString).collect(Collectors.toSet());
    return readable.open(
        candidates.stream()
            .filter(mailbox -> call.covers(mailbox) && !excluded.contains(mailbox.getMailboxId())),
        call.session());
  }

  /** With ties by mailbox and then by rising UID. */
  private static List<Found> sorted(List<Matches> mailboxes, List<EmailSort> sorts)
      throws IOException {
    List<Comparator<Found>> orders = new ArrayList<>();
    for (EmailSort sort : sorts) {
      List<IntFunction<SortValue>> values =
          Matches.sortValues(mailboxes, sort.key(), sort.collation());
      Comparator<Found> rising =
          Comparator.comparing(each -> values.get(each.mailboxIndex).apply(each.index));
      orders.add(sort.reverse() ? rising.reversed() : rising);
    }
    List<Found> found = new ArrayList<>();
    for (int i = 0; i < mailboxes.size(); i++) {
      for (int index : mailboxes.get(i).inMailboxOrder()) {
        found.add(new Found(mailboxes.get(i), i, index));
      }
    }
    found.sort(Ordering.compound(orders));
    return found;
  }

  /**
   * The same for each page of one result, and another once the result changes (RFC 8620 section
   * 5.5).
   */
  private static String stateOf(List<Found> found) {
    long hash = found.size();
    for (Found each : found) {
      hash =
          (hash + each.mailbox.id().hashCode()) * 0x9E3779B97F4A7C15L
              + each.mailbox.uid(each.index);
    }
    return Long.toHexString(hash);
  }

  private static Paging.Results results(Iterator<Found> rest, Searcher.Search search) {
    return count -> {
      List<Found> some = ImmutableList.copyOf(Iterators.limit(rest, count));
      if (some.isEmpty()) {
        return Optional.empty();
      }
      IdentityHashMap<StoredMessages, BitSet> wanted = new IdentityHashMap<>();
      for (Found each : some) {
        wanted.computeIfAbsent(each.mailbox.messages(), first -> new BitSet()).set(each.index);
      }
      Table<String, Long, Listings.Email> emails = search.listings().emails(wanted);
      return Optional.of(
          some.stream()
              .map(each -> emails.get(each.mailbox.id(), each.mailbox.uid(each.index)))
              .filter(Objects::nonNull)
              .toList());
    };
  }
}
