package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.Collation;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.JamesSearch;
import io.casemap.james.internal.search.Searcher;
import io.casemap.james.internal.storage.TimeLimitException;
import org.apache.james.imap.api.message.request.ImapRequest;
import org.apache.james.imap.api.process.ImapProcessor;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.message.request.SearchRequest;
import reactor.core.publisher.Mono;

/** What every processor needs. */
record ProcessorDependencies(JamesSearch.Parts james, Plugin plugin, Searcher searcher) {
  private static final String COMPARATOR = "io.casemap.james.COMPARATOR";

  @Inject
  ProcessorDependencies {}

  /**
   * Runs a SEARCH, SORT or THREAD.
   *
   * @param search the command itself, or the search program inside it
   * @param saves whether a failure must empty the saved result (RFC 5182)
   */
  Mono<Void> search(
      ImapRequest command,
      SearchRequest search,
      ImapSession session,
      ImapProcessor.Responder responder,
      boolean saves,
      Searcher.Finisher<JamesSearch.Answer> finisher) {
    Searcher.Finisher<JamesSearch.Answer> warning =
        matches -> {
          JamesSearch.Answer answer = finisher.finish(matches);
          if (matches.unreadable() > 0) {
            responder.respond(
                ResponseLine.untagged(
                    "NO Messages left out because they cannot be read: " + matches.unreadable()));
          }
          return answer;
        };
    JamesSearch.Finder finder =
        (mailbox, query) ->
            searcher.search(session, mailbox, query, activeComparator(session), warning);
    return new JamesSearch(james, command, search, session, responder, finder)
        .run(saves)
        .onErrorResume(
            TimeLimitException.class,
            tooSlow ->
                Mono.fromRunnable(
                    () ->
                        responder.respond(
                            new ResponseLine(
                                command.getTag(), "NO [LIMIT] " + tooSlow.getMessage()))));
  }

  Collation activeComparator(ImapSession session) {
    return session.getAttribute(COMPARATOR) instanceof Collation chosen
        ? chosen
        : plugin.settings().defaultComparator();
  }

  void activate(Collation comparator, ImapSession session) {
    session.setAttribute(COMPARATOR, comparator);
  }
}
