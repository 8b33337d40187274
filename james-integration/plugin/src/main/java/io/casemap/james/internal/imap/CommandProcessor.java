package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.Collation;
import io.casemap.james.internal.admission.LimitException;
import io.casemap.james.internal.host.FatalErrors;
import io.casemap.james.internal.host.SavedResult;
import io.casemap.james.internal.host.UnsolicitedResponses;
import io.casemap.james.internal.search.Searcher;
import io.casemap.settings.internal.Settings;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.james.imap.api.ImapSessionState;
import org.apache.james.imap.api.message.Capability;
import org.apache.james.imap.api.message.request.ImapRequest;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.processor.AbstractMailboxProcessor;
import org.apache.james.imap.processor.CapabilityImplementingProcessor;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MessageManager.MailboxMetaData;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.util.MDCBuilder;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** A command of ours, with the capabilities that announce it. */
abstract class CommandProcessor<R extends ImapRequest> extends AbstractMailboxProcessor<R>
    implements CapabilityImplementingProcessor {
  private static final String COMPARATOR = "io.casemap.james.COMPARATOR";

  /** What every processor needs. */
  record Parts(
      MailboxManager mailboxes,
      StatusResponseFactory responses,
      MetricFactory metrics,
      Searcher searcher) {
    @Inject
    Parts {}
  }

  /**
   * What a search has found.
   *
   * @param lines the untagged responses
   * @param saved the result for "$", if the command asks for that
   */
  record Answer(List<String> lines, @Nullable SearchResult saved) {}

  final Settings settings;
  private final Searcher searcher;
  private final List<Capability> capabilities;

  CommandProcessor(Class<R> type, Parts parts, String... capabilities) {
    super(type, parts.mailboxes, parts.responses, parts.metrics);
    this.settings = parts.searcher.settings();
    this.searcher = parts.searcher;
    this.capabilities = Stream.of(capabilities).map(Capability::of).toList();
  }

  @Override
  public final List<Capability> getImplementedCapabilities(ImapSession session) {
    return capabilities;
  }

  @Override
  protected final MDCBuilder mdc(R request) {
    return MDCBuilder.create().addToContext(MDCBuilder.ACTION, request.getCommand().getName());
  }

  final Collation activeComparator(ImapSession session) {
    return session.getAttribute(COMPARATOR) instanceof Collation chosen
        ? chosen
        : settings.defaultComparator();
  }

  final void activate(Collation comparator, ImapSession session) {
    session.setAttribute(COMPARATOR, comparator);
  }

  /** Runs a command's search, and sends all of its reply. */
  final Mono<Void> answer(
      SearchRequest request, ImapSession session, Responder responder, Searcher.Work<Answer> work) {
    boolean useUids = request.useUids;
    BooleanSupplier clientHasGone = () -> session.getState() == ImapSessionState.LOGOUT;
    return searcher
        .run(
            session.getMailboxSession(),
            clientHasGone,
            new Searcher.Question(request.keys.query(), activeComparator(session), true),
            search -> withWarnings(work.run(search), search))
        // The client must hear of new messages before a response names them.
        .delayUntil(answer -> sendChanges(session, responder, false, useUids))
        .delayUntil(
            answer ->
                request.keys.usesModSeq() ? enableCondstore(session, responder) : Mono.empty())
        .doOnNext(answer -> FatalErrors.run(() -> send(answer, session, responder)))
        // Sequence numbers must stay as they are during a command that uses them.
        .then(sendChanges(session, responder, useUids, useUids))
        .then(Mono.<Void>fromRunnable(() -> okComplete(request, responder)))
        .onErrorResume(failure -> clientHasGone.getAsBoolean(), failure -> Mono.empty())
        .doOnError(failure -> request.savesResult(), failure -> SavedResult.clear(session))
        .onErrorResume(
            LimitException.class,
            limit -> {
              responder.respond(
                  new ResponseLine(request.getTag(), "NO [LIMIT] " + limit.getMessage()));
              return Mono.empty();
            });
  }

  private static Answer withWarnings(Answer answer, Searcher.Search search) {
    if (search.leftOut() == 0) {
      return answer;
    }
    String warning =
        "NO The answer is incomplete. Messages left out because they cannot be read: "
            + search.leftOut();
    return new Answer(
        Stream.concat(Stream.of(warning), answer.lines.stream()).toList(), answer.saved);
  }

  private static void send(Answer answer, ImapSession session, Responder responder) {
    if (answer.saved != null) {
      answer.saved.saveIfAsked(session);
    }
    answer.lines.forEach(line -> responder.respond(ResponseLine.untagged(line)));
  }

  private Mono<Void> sendChanges(
      ImapSession session, Responder responder, boolean withExpunges, boolean useUids) {
    Supplier<Mono<Void>> report =
        () -> {
          ImapSession news = UnsolicitedResponses.take(session, responder, withExpunges);
          return unsolicitedResponses(news, responder, !withExpunges, useUids);
        };
    return Mono.defer(() -> FatalErrors.get(report));
  }

  /** A search with the MODSEQ key enables CONDSTORE (RFC 7162 section 3.1). */
  private Mono<?> enableCondstore(ImapSession session, Responder responder) {
    if (session.getSelected() == null) {
      return Mono.fromRunnable(() -> condstoreEnablingCommand(session, responder, null, false));
    }
    return getSelectedMailboxReactive(session)
        .flatMap(
            mailbox ->
                Mono.fromCallable(
                    () ->
                        mailbox.getMetaDataReactive(
                            MailboxMetaData.RecentMode.IGNORE,
                            session.getMailboxSession(),
                            EnumSet.of(MailboxMetaData.Item.HighestModSeq))))
        .flatMap(Function.identity())
        .doOnNext(metaData -> condstoreEnablingCommand(session, responder, metaData, true));
  }
}
