package io.casemap.james.internal.jmap;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.inject.Inject;
import io.casemap.Collation;
import io.casemap.james.internal.host.JmapHandler;
import io.casemap.james.internal.search.Matches;
import io.casemap.james.internal.search.Searcher;
import io.casemap.james.internal.storage.ReadableMailboxes;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.query.Condition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import reactor.core.publisher.Mono;

/** Email/query, where it has text to look for or to sort by. */
record EmailQuery(Searcher searcher, ReadableMailboxes readable) implements JmapHandler {
  /** The most ids in one response, as in James's own Email/query. */
  private static final int MOST_IDS = 256;

  /** JMAP does not show mail that IMAP has marked as deleted (RFC 8621 section 4.1.1). */
  private static final Condition NOT_DELETED = new Condition.Not(new Condition.Flag("\\Deleted"));

  /** A message in one mailbox. An email that lies in several is found once in each. */
  private record Found(Matches mailbox, int index, List<SortValue> values) {}

  @Inject
  EmailQuery {}

  @Override
  public String name() {
    return "Email/query";
  }

  @Override
  public boolean takes(JsonObject arguments) {
    // A negative position or a limit below one is left to James, which sends the error.
    return number(arguments, "position", 0) >= 0
        && number(arguments, "limit", 1) > 0
        && (EmailFilter.given(arguments, "filter")
                .filter(filter -> EmailFilter.hasText(filter.getAsJsonObject()))
                .isPresent()
            || EmailFilter.list(arguments, "sort").stream()
                .anyMatch(each -> EmailSort.isByText(each.getAsJsonObject())));
  }

  private static long number(JsonObject arguments, String name, long byDefault) {
    return EmailFilter.given(arguments, name).map(JsonElement::getAsLong).orElse(byDefault);
  }

  @Override
  public Mono<Reply> answer(Call call) {
    return Mono.defer(() -> search(call)).onErrorResume(MethodError::replyTo);
  }

  private Mono<Reply> search(Call call) {
    Collation collation = searcher.settings().defaultComparator();
    EmailFilter filter = new EmailFilter(call.arguments(), searcher.settings());
    List<EmailSort> sorts =
        EmailFilter.list(call.arguments(), "sort").stream()
            .map(each -> EmailSort.of(each.getAsJsonObject(), collation))
            .distinct()
            .toList();
    return searcher.run(
        call.session(),
        call.clientHasGone(),
        Condition.all(List.of(filter.query(), NOT_DELETED)),
        collation,
        search -> page(call.arguments(), find(call, filter, sorts, search)));
  }

  /** In order, with ties by mailbox and then by rising UID. */
  private List<Found> find(
      Call call, EmailFilter filter, List<EmailSort> sorts, Searcher.Search search)
      throws IOException, MailboxException {
    List<Found> found = new ArrayList<>();
    for (MessageManager mailbox :
        readable.of(call.session(), call.withShares(), filter::covers, search.ticket())) {
      Matches matches = search.in(mailbox);
      List<IntFunction<SortValue>> columns = new ArrayList<>();
      for (EmailSort sort : sorts) {
        columns.add(matches.sortValues(sort.key(), sort.collation()));
      }
      for (int index : matches.inMailboxOrder()) {
        found.add(
            new Found(
                matches, index, columns.stream().map(column -> column.apply(index)).toList()));
      }
    }
    found.sort((left, right) -> compare(sorts, left, right));
    return found;
  }

  private static int compare(List<EmailSort> sorts, Found left, Found right) {
    for (int i = 0; i < sorts.size(); i++) {
      int order = left.values.get(i).compareTo(right.values.get(i));
      if (order != 0) {
        return sorts.get(i).reverse() ? -order : order;
      }
    }
    return 0;
  }

  private Reply page(JsonObject arguments, List<Found> found) throws IOException {
    long position = number(arguments, "position", 0);
    long limit = Math.min(MOST_IDS, number(arguments, "limit", MOST_IDS));
    boolean counts =
        EmailFilter.given(arguments, "calculateTotal")
            .filter(value -> value.toString().equals("true"))
            .isPresent();
    Set<String> ids = emailIds(found, counts ? Long.MAX_VALUE : position + limit);
    JsonArray page = new JsonArray();
    ids.stream().skip(position).limit(limit).forEach(page::add);

    JsonObject response = new JsonObject();
    response.add("accountId", arguments.get("accountId"));
    response.addProperty("queryState", stateOf(found));
    response.addProperty("canCalculateChanges", false);
    response.add("ids", page);
    response.addProperty("position", position);
    if (counts) {
      response.addProperty("total", ids.size());
    }
    if (limit != number(arguments, "limit", 0)) {
      response.addProperty("limit", limit);
    }
    return new Reply(name(), response);
  }

  /**
   * The same for each page of one result, and another once the result changes (RFC 8620 section
   * 5.5).
   */
  private static String stateOf(List<Found> found) {
    long hash = found.size();
    for (Found each : found) {
      hash =
          (hash + each.mailbox.id().serialize().hashCode()) * 0x9E3779B97F4A7C15L
              + each.mailbox.uid(each.index);
    }
    return Long.toHexString(hash);
  }

  /** The distinct email ids, in order. It stops reading once it has {@code wanted} of them. */
  private static Set<String> emailIds(List<Found> found, long wanted) throws IOException {
    Set<String> ids = new LinkedHashSet<>();
    for (int from = 0; from < found.size() && ids.size() < wanted; ) {
      List<Found> some =
          found.subList(
              from, from + (int) Math.min(found.size() - from, Math.max(wanted - ids.size(), 32)));
      Map<Matches, Map<Integer, String>> known = new HashMap<>();
      for (Map.Entry<Matches, List<Found>> each :
          some.stream().collect(Collectors.groupingBy(Found::mailbox)).entrySet()) {
        Map<Integer, String> byIndex =
            known.computeIfAbsent(each.getKey(), first -> new HashMap<>());
        each.getKey()
            .readMetadata(
                each.getValue().stream().mapToInt(Found::index),
                (message, index) -> byIndex.put(index, message.getMessageId().serialize()));
      }
      some.forEach(
          each ->
              Optional.ofNullable(requireNonNull(known.get(each.mailbox)).get(each.index))
                  .ifPresent(ids::add));
      from += some.size();
    }
    return ids;
  }
}
