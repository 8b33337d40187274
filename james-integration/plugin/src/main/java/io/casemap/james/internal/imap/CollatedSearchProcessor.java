package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.host.JamesSearch;
import java.util.Arrays;
import org.apache.james.imap.api.message.request.SearchResultOption;
import org.apache.james.imap.api.process.ImapProcessor.Responder;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.message.request.SearchRequest;
import org.apache.james.imap.processor.SearchProcessor;
import reactor.core.publisher.Mono;

/** SEARCH and UID SEARCH. It inherits the capabilities of whichever James it runs in. */
final class CollatedSearchProcessor extends SearchProcessor {
  private final ProcessorDependencies dependencies;

  @Inject
  CollatedSearchProcessor(ProcessorDependencies dependencies) {
    super(
        dependencies.james().mailboxes(),
        dependencies.james().responses(),
        dependencies.james().metrics());
    this.dependencies = dependencies;
  }

  @Override
  protected Mono<Void> processRequestReactive(
      SearchRequest request, ImapSession session, Responder responder) {
    return dependencies.search(
        request,
        request,
        session,
        responder,
        request.getSearchOperation().getResultOptions().contains(SearchResultOption.SAVE),
        matches ->
            new JamesSearch.Answer(
                Arrays.stream(matches.inMailboxOrder()).mapToLong(matches::uid), null));
  }
}
