package io.casemap.james.internal.host;

import com.google.inject.Inject;
import java.lang.reflect.Method;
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
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapProcessor.Responder;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.api.process.SelectedMailbox;
import org.apache.james.imap.message.request.SearchRequest;
import org.apache.james.imap.message.response.ESearchResponse;
import org.apache.james.imap.message.response.SearchResponse;
import org.apache.james.imap.processor.SearchProcessor;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.ModSeq;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.metrics.api.MetricFactory;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One run of James's own SEARCH, with the call to the mailbox's index answered by us. James thus
 * still translates the keys, and does ESEARCH, SEARCHRES, MODSEQ and PARTIAL as its version does.
 */
public final class JamesSearch extends SearchProcessor {
  private static final Method SEARCH =
      Names.method(MessageManager.class, "search", SearchQuery.class, MailboxSession.class);
  private static final Method GET_RECENT = Names.method(SelectedMailbox.class, "getRecent");

  static {
    Names.requireOverrides(JamesSearch.class);
  }

  /** What James's processors are made of. */
  public record Parts(
      MailboxManager mailboxes, StatusResponseFactory responses, MetricFactory metrics) {
    @Inject
    public Parts {}
  }

  /** Our search. */
  public interface Finder {
    Mono<Answer> find(MessageManager mailbox, SearchQuery query);
  }

  /**
   * A command's result.
   *
   * @param uids the messages that the response names
   * @param response from the highest MODSEQ, the line to send in place of James's; null for James's
   */
  public record Answer(
      LongStream uids,
      @Nullable Function<@Nullable ModSeq, Optional<ImapResponseMessage>> response) {}

  private final ImapRequest command;
  private final SearchRequest search;
  private final ImapSession session;
  private final Responder responder;
  private final Finder finder;
  private volatile @Nullable Answer answer;

  /** {@code search} is the command itself, or the search program inside it. */
  public JamesSearch(
      Parts james,
      ImapRequest command,
      SearchRequest search,
      ImapSession session,
      Responder responder,
      Finder finder) {
    super(james.mailboxes, james.responses, james.metrics);
    this.command = command;
    this.search = search;
    this.session = session;
    this.responder = responder;
    this.finder = finder;
  }

  /** {@code saves} says that a failure must empty the saved result (RFC 5182). */
  public Mono<Void> run(boolean saves) {
    session.setAttribute(SEARCH_MODSEQ, null);
    // Deferred, since James throws at an EMAILID that it cannot read.
    return Mono.defer(() -> FatalErrors.get(this::translateAndRun))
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
        Overrides.of(SelectedMailbox.class, selected, Map.of(GET_RECENT, none -> List.of()));
    Mono<Void> run =
        processRequestReactive(
            search,
            UnsolicitedResponses.selecting(
                session, () -> translating.get() ? withoutRecent : session.getSelected()),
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
            FatalErrors.get(
                () ->
                    super.unsolicitedResponses(
                        UnsolicitedResponses.take(session, to, !omitExpunged),
                        to,
                        omitExpunged,
                        useUids)));
  }

  @Override
  protected Mono<MessageManager> getSelectedMailboxReactive(ImapSession imapSession) {
    return super.getSelectedMailboxReactive(imapSession)
        .map(mailbox -> FatalErrors.get(() -> withOurSearch(mailbox)));
  }

  private MessageManager withOurSearch(MessageManager mailbox) {
    return Overrides.of(
        MessageManager.class,
        mailbox,
        Map.of(SEARCH, arguments -> search(mailbox, (SearchQuery) arguments[0])));
  }

  private Flux<MessageUid> search(MessageManager mailbox, SearchQuery query) {
    return finder
        .find(mailbox, query)
        // The client must hear of new messages before a response names them.
        .delayUntil(found -> unsolicitedResponses(session, responder, true, search.isUseUids()))
        .flatMapIterable(found -> FatalErrors.get(() -> uidsForJames(found)));
  }

  private List<MessageUid> uidsForJames(Answer found) {
    answer = found;
    boolean needed = found.response == null || session.getAttribute(SEARCH_MODSEQ) != null;
    return needed ? found.uids.mapToObj(MessageUid::of).toList() : List.of();
  }

  @Override
  protected void okComplete(ImapRequest ignored, Responder to) {
    super.okComplete(command, to);
  }

  @Override
  protected void no(ImapRequest ignored, Responder to, HumanReadableText text) {
    super.no(command, to, text);
  }

  private void sendResult(ImapResponseMessage james) {
    Answer found = answer;
    if (found == null) {
      // Its answer would not be what I18NLEVEL=2 promises.
      throw new UnsupportedJames("has answered a search without the plugin");
    }
    boolean saved =
        search.getSearchOperation().getResultOptions().contains(SearchResultOption.SAVE);
    if (saved && !search.isUseUids()) {
      SavedResult.turnNumbersIntoUids(session);
    }
    if (found.response != null && james instanceof SearchResponse plain) {
      found.response.apply(plain.getHighestModSeq()).ifPresent(responder::respond);
    } else if (!(saved && james instanceof SearchResponse)) {
      // SAVE alone has no result line (RFC 5182 section 1).
      responder.respond(james);
    }
  }

  private final class Interceptor implements Responder {
    @Override
    public void respond(ImapResponseMessage message) {
      if (message instanceof SearchResponse || message instanceof ESearchResponse) {
        FatalErrors.run(() -> sendResult(message));
      } else {
        responder.respond(message);
      }
    }

    @Override
    public void flush() {
      responder.flush();
    }
  }
}
