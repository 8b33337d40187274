package io.casemap.james.internal.imap;

import io.casemap.james.internal.host.Overrides;
import io.casemap.james.internal.search.Searcher;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.james.imap.api.ImapSessionState;
import org.apache.james.imap.api.display.HumanReadableText;
import org.apache.james.imap.api.message.request.ImapRequest;
import org.apache.james.imap.api.message.request.SearchKey;
import org.apache.james.imap.api.message.request.SearchResultOption;
import org.apache.james.imap.api.message.response.ImapResponseMessage;
import org.apache.james.imap.api.process.ImapProcessor.Responder;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.api.process.SelectedMailbox;
import org.apache.james.imap.message.request.SearchRequest;
import org.apache.james.imap.message.response.ESearchResponse;
import org.apache.james.imap.message.response.SearchResponse;
import org.apache.james.imap.processor.SearchProcessor;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.ModSeq;
import org.apache.james.mailbox.model.SearchQuery;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One run of James's own SEARCH, with the call to the mailbox's index answered by us. James thus
 * still translates the keys, and does ESEARCH, SEARCHRES, MODSEQ and PARTIAL as its version does.
 */
final class JamesSearch extends SearchProcessor {

  /**
   * A command's result.
   *
   * @param uids the messages that the response names
   * @param response from the highest MODSEQ, the line to send in place of James's; null for James's
   */
  record Answer(LongStream uids, @Nullable Function<@Nullable ModSeq, Optional<String>> response) {}

  private final ProcessorDependencies dependencies;
  private final ImapRequest command;
  private final SearchRequest search;
  private final ImapSession session;
  private final Responder responder;
  private final Searcher.Finisher<Answer> finisher;
  private volatile @Nullable Function<@Nullable ModSeq, Optional<String>> response;

  /** {@code search} is the command itself, or the search program inside it. */
  JamesSearch(
      ProcessorDependencies dependencies,
      ImapRequest command,
      SearchRequest search,
      ImapSession session,
      Responder responder,
      Searcher.Finisher<Answer> finisher) {
    super(dependencies.mailboxes(), dependencies.responses(), dependencies.metrics());
    this.dependencies = dependencies;
    this.command = command;
    this.search = search;
    this.session = session;
    this.responder = responder;
    this.finisher = finisher;
  }

  /** {@code saves} says that a failure must empty the saved result (RFC 5182). */
  Mono<Void> run(boolean saves) {
    session.setAttribute(SEARCH_MODSEQ, null);
    // Deferred, since James throws at an EMAILID that it cannot read.
    return Mono.defer(this::translateAndRun)
        .onErrorResume(
            failure -> session.getState() == ImapSessionState.LOGOUT, clientHasGone -> Mono.empty())
        .doOnError(
            failure -> {
              if (saves) {
                SavedResult.clear(session);
              }
            });
  }

  /** While it translates the keys, James copies every recent UID, even if no key needs them. */
  private Mono<Void> translateAndRun() {
    SelectedMailbox selected = session.getSelected();
    if (selected == null || needsRecent(search.getSearchOperation().getSearchKey())) {
      return processRequestReactive(search, session, new Interceptor());
    }
    AtomicBoolean translating = new AtomicBoolean(true);
    SelectedMailbox withoutRecent =
        Overrides.of(SelectedMailbox.class, selected, Map.of("getRecent", none -> List.of()));
    Mono<Void> run =
        processRequestReactive(
            search,
            Overrides.of(
                ImapSession.class,
                session,
                Map.of(
                    "getSelected",
                    none -> translating.get() ? withoutRecent : session.getSelected())),
            new Interceptor());
    translating.set(false);
    return run;
  }

  private static boolean needsRecent(SearchKey key) {
    return switch (key.getType()) {
      case TYPE_RECENT, TYPE_NEW, TYPE_OLD -> true;
      case TYPE_AND, TYPE_OR, TYPE_NOT -> key.getKeys().stream().anyMatch(JamesSearch::needsRecent);
      default -> false;
    };
  }

  @Override
  protected Mono<Void> unsolicitedResponses(
      ImapSession imapSession, Responder to, boolean omitExpunged, boolean useUids) {
    return Mono.defer(
        () ->
            super.unsolicitedResponses(
                MailboxNews.take(session, to, !omitExpunged), to, omitExpunged, useUids));
  }

  @Override
  protected Mono<MessageManager> getSelectedMailboxReactive(ImapSession imapSession) {
    return super.getSelectedMailboxReactive(imapSession).map(this::withOurSearch);
  }

  private MessageManager withOurSearch(MessageManager mailbox) {
    return Overrides.of(
        MessageManager.class,
        mailbox,
        Map.of("search", arguments -> search(mailbox, (SearchQuery) arguments[0])));
  }

  private Flux<MessageUid> search(MessageManager mailbox, SearchQuery query) {
    return dependencies
        .searcher()
        .search(session, mailbox, query, dependencies.activeComparator(session), finisher)
        // The client must hear of new messages before a response names them.
        .delayUntil(answer -> unsolicitedResponses(session, responder, true, search.isUseUids()))
        .flatMapIterable(
            answer -> {
              response = answer.response;
              boolean jamesNeedsThem =
                  answer.response == null || session.getAttribute(SEARCH_MODSEQ) != null;
              return jamesNeedsThem ? answer.uids.mapToObj(MessageUid::of).toList() : List.of();
            });
  }

  @Override
  protected void okComplete(ImapRequest ignored, Responder to) {
    super.okComplete(command, to);
  }

  @Override
  protected void no(ImapRequest ignored, Responder to, HumanReadableText text) {
    super.no(command, to, text);
  }

  private final class Interceptor implements Responder {
    @Override
    public void respond(ImapResponseMessage message) {
      Function<@Nullable ModSeq, Optional<String>> ours = response;
      boolean isResult = message instanceof SearchResponse || message instanceof ESearchResponse;
      boolean saved =
          isResult
              && search.getSearchOperation().getResultOptions().contains(SearchResultOption.SAVE);
      if (saved && !search.isUseUids()) {
        SavedResult.turnNumbersIntoUids(session);
      }
      if (ours != null && message instanceof SearchResponse james) {
        ours.apply(james.getHighestModSeq())
            .map(ResponseLine::untagged)
            .ifPresent(responder::respond);
      } else if (!(saved && message instanceof SearchResponse)) {
        // SAVE alone has no result line (RFC 5182 section 1).
        responder.respond(message);
      }
    }

    @Override
    public void flush() {
      responder.flush();
    }
  }
}
