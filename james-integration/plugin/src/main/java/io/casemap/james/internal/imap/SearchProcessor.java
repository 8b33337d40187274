package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.search.Matches;
import io.casemap.james.internal.storage.MailboxView;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.mailbox.exception.MailboxException;
import reactor.core.publisher.Mono;

/**
 * SEARCH, SORT and THREAD. James's own SEARCH processor receives no commands, but stays registered
 * to announce its version's capabilities, such as PARTIAL, which also covers FETCH.
 */
final class SearchProcessor extends CommandProcessor<SearchRequest> {
  @Inject
  SearchProcessor(Parts parts) {
    super(
        SearchRequest.class,
        parts,
        "SORT",
        "SORT=DISPLAY",
        "ESORT",
        "THREAD=ORDEREDSUBJECT",
        "THREAD=REFERENCES",
        "THREAD=REFS");
  }

  @Override
  protected Mono<Void> processRequestReactive(
      SearchRequest request, ImapSession session, Responder responder) {
    return getSelectedMailboxReactive(session)
        .flatMap(
            mailbox ->
                answer(
                    request,
                    request.program,
                    request.options,
                    request.useUids,
                    session,
                    responder,
                    search ->
                        answerOf(
                            request,
                            search
                                .in(
                                    List.of(mailbox),
                                    Map.of(mailbox.getId(), MailboxView.of(session)))
                                .get(0))));
  }

  private static Answer answerOf(SearchRequest request, Matches matches)
      throws IOException, MailboxException {
    if (request.algorithm != null) {
      return new Answer(
          List.of(("THREAD " + matches.threads(request.algorithm, request.useUids)).trim()), null);
    }
    boolean sorted = !request.criteria.isEmpty();
    SearchResult result =
        new SearchResult(
            matches,
            sorted ? matches.sorted(request.criteria) : matches.inMailboxOrder(),
            request.program,
            request.options);
    if (request.options.isSilent()) {
      return new Answer(List.of(), result);
    }
    String line =
        request.options.equals(ReturnOptions.NONE)
            ? result.plain(request.getCommand().getName(), request.useUids)
            : result.extended(request.getTag(), "", request.useUids, sorted);
    return new Answer(List.of(line), result);
  }
}
