package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.search.Matches;
import io.casemap.james.internal.search.Searcher;
import io.casemap.james.internal.storage.MailboxView;
import io.casemap.mail.ThreadAlgorithm;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.mailbox.MessageManager;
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
                    session,
                    responder,
                    search -> searchIn(mailbox, request, session, search)));
  }

  private static Answer searchIn(
      MessageManager mailbox, SearchRequest request, ImapSession session, Searcher.Search search)
      throws IOException, MailboxException {
    Matches matches =
        search.in(List.of(mailbox), Map.of(mailbox.getId(), MailboxView.of(session))).get(0);
    ThreadAlgorithm algorithm = request.form.algorithm();
    if (algorithm != null) {
      String threads = matches.threads(algorithm, request.useUids);
      return new Answer(List.of(("THREAD " + threads).trim()), null);
    }
    SearchResult result = new SearchResult(matches, request);
    ReturnOptions options = request.form.options();
    if (options.isSilent()) {
      return new Answer(List.of(), result);
    }
    String line = options.equals(ReturnOptions.NONE) ? result.plain() : result.extended("");
    return new Answer(List.of(line), result);
  }
}
