package io.casemap.james.internal.jmap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.inject.Inject;
import io.casemap.Needle;
import io.casemap.james.internal.host.JmapHandler;
import io.casemap.james.internal.search.Searcher;
import io.casemap.james.internal.storage.ReadableMailboxes;
import io.casemap.mail.Hit;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.query.Evaluator;
import io.casemap.mail.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.ComposedMessageId;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.MessageId;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** SearchSnippet/get (RFC 8621 section 5.1). */
record SearchSnippets(Searcher searcher, ReadableMailboxes readable, MessageId.Factory ids)
    implements JmapHandler {
  /** James's default for maxObjectsInGet. */
  private static final int MOST_IDS = 500;

  private static final int LONGEST_PREVIEW = 255;

  /** Chars kept before the first match: few enough to leave it room, even at 5 octets each. */
  private static final int MOST_BEFORE = 30;

  @Inject
  SearchSnippets {}

  @Override
  public String name() {
    return "SearchSnippet/get";
  }

  @Override
  public boolean takes(JsonObject arguments) {
    return true;
  }

  @Override
  public Mono<Reply> answer(Call call) {
    return Mono.defer(() -> search(call)).onErrorResume(MethodError::replyTo);
  }

  private Mono<Reply> search(Call call) {
    Set<String> asked = emailIds(call.arguments());
    return searcher.run(
        call.session(),
        call.clientHasGone(),
        new Searcher.Question(
            new EmailFilter(call.arguments(), searcher.settings()).query,
            searcher.settings().defaultComparator(),
            false),
        search -> reply(call.arguments(), asked, snippets(call, asked, search)));
  }

  /** By email id. Each email is read once, in the first mailbox of it that the user may read. */
  private Map<String, JsonObject> snippets(Call call, Set<String> asked, Searcher.Search search)
      throws IOException, MailboxException {
    Set<MessageId> wanted =
        asked.stream().flatMap(id -> parse(id).stream()).collect(Collectors.toSet());
    Map<MailboxId, List<ComposedMessageId>> copies =
        search.ticket().await(readable.rows().copiesOf(wanted, call.session())).stream()
            .collect(Collectors.groupingBy(ComposedMessageId::getMailboxId));
    Map<String, JsonObject> snippets = new HashMap<>();
    Flux<Mailbox> lookUp =
        Flux.fromIterable(copies.keySet())
            .concatMap(id -> readable.rows().byId(id, call.session()));
    List<Mailbox> holders = search.ticket().await(lookUp);
    for (MessageManager mailbox :
        readable.open(holders.stream().filter(call::covers), call.session())) {
      SortedMap<Long, String> idsByUid = new TreeMap<>();
      for (ComposedMessageId copy : copies.getOrDefault(mailbox.getId(), List.of())) {
        String id = copy.getMessageId().serialize();
        if (snippets.putIfAbsent(id, snippetOf(id, null, null)) == null) {
          idsByUid.put(copy.getUid().asLong(), id);
        }
      }
      search.read(
          mailbox,
          idsByUid.keySet().stream().mapToLong(Long::longValue).toArray(),
          (uid, message) -> {
            String id = requireNonNull(idsByUid.get(uid));
            snippets.put(id, snippet(id, message, search.evaluator()));
          });
    }
    return snippets;
  }

  private Reply reply(JsonObject arguments, Set<String> asked, Map<String, JsonObject> snippets) {
    JsonArray list = new JsonArray();
    JsonArray notFound = new JsonArray();
    asked.forEach(
        id ->
            Optional.ofNullable(snippets.get(id))
                .ifPresentOrElse(list::add, () -> notFound.add(id)));
    JsonObject response = new JsonObject();
    response.add("accountId", arguments.get("accountId"));
    response.add("list", list);
    response.add("notFound", notFound.isEmpty() ? JsonNull.INSTANCE : notFound);
    return new Reply(name(), response);
  }

  private static Set<String> emailIds(JsonObject arguments) {
    if (!(arguments.get("emailIds") instanceof JsonArray ids)
        || !ids.asList().stream()
            .allMatch(id -> id.isJsonPrimitive() && id.getAsJsonPrimitive().isString())) {
      throw new MethodError("invalidArguments", "emailIds must be an array of ids.");
    }
    if (ids.size() > MOST_IDS) {
      throw new MethodError("requestTooLarge", "The limit is " + MOST_IDS + " emailIds.");
    }
    return ids.asList().stream()
        .map(JsonElement::getAsString)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Optional<MessageId> parse(String id) {
    try {
      return Optional.of(ids.fromString(id));
    } catch (IllegalArgumentException noIdOfThisBackEnd) {
      return Optional.empty();
    }
  }

  private static JsonObject snippet(String id, MailMessage message, Evaluator query)
      throws IOException {
    Hit subject = query.subjectOf(message);
    // The message's own text comes before that of its files.
    Optional<Hit> inBody =
        query.hitsIn(message).stream()
            .filter(
                hit ->
                    !hit.matches().isEmpty()
                        && (hit.kind() != Hit.Kind.HEADER || !hit.part().isEmpty()))
            .min(
                Comparator.comparing((Hit hit) -> hit.kind() != Hit.Kind.BODY)
                    .thenComparing(hit -> hit.kind() != Hit.Kind.ATTACHMENT));
    return snippetOf(
        id,
        subject.matches().isEmpty() ? null : subject.toHtml(),
        inBody.map(SearchSnippets::preview).orElse(null));
  }

  /** The most that fits, with the start of the first match in it (RFC 8621 section 5). */
  private static String preview(Hit hit) {
    String text = hit.excerpt();
    String html = hit.toHtml();
    int start = Text.wholeChar(text, Math.max(0, hit.matches().get(0).start() - MOST_BEFORE));
    int end = Text.wholeChar(text, Math.min(text.length(), start + LONGEST_PREVIEW));
    while (html.getBytes(UTF_8).length > LONGEST_PREVIEW) {
      List<Needle.Match> kept = new ArrayList<>();
      for (Needle.Match match : hit.matches()) {
        if (match.start() < end) {
          kept.add(new Needle.Match(match.start() - start, Math.min(match.end(), end) - start));
        }
      }
      html = new Hit(hit.kind(), hit.part(), hit.name(), text.substring(start, end), kept).toHtml();
      end = text.offsetByCodePoints(end, -1);
    }
    return html;
  }

  private static JsonObject snippetOf(
      String id, @Nullable String subject, @Nullable String preview) {
    JsonObject snippet = new JsonObject();
    snippet.addProperty("emailId", id);
    snippet.addProperty("subject", subject);
    snippet.addProperty("preview", preview);
    return snippet;
  }
}
