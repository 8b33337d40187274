package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.host.JamesSearch;
import io.casemap.james.internal.host.SavedResult;
import java.util.Arrays;
import org.apache.james.imap.api.process.ImapProcessor.Responder;
import org.apache.james.imap.api.process.ImapSession;
import reactor.core.publisher.Mono;

/** SORT and UID SORT. */
final class SortProcessor extends CommandProcessor<SortRequest> {
  @Inject
  SortProcessor(ProcessorDependencies dependencies) {
    super(SortRequest.class, dependencies, "SORT", "SORT=DISPLAY", "ESORT");
  }

  @Override
  protected Mono<Void> processRequestReactive(
      SortRequest request, ImapSession session, Responder responder) {
    boolean useUids = request.search.isUseUids();
    boolean saves = request.options.contains(SortRequest.Option.SAVE);
    return dependencies.search(
        request,
        request.search,
        session,
        responder,
        saves,
        matches -> {
          int[] order = matches.sorted(request.criteria);
          SortResult result =
              new SortResult(
                  request,
                  Arrays.stream(order).mapToLong(i -> matches.number(i, useUids)).toArray());
          if (saves) {
            SavedResult.save(session, result.reported().mapToLong(i -> matches.uid(order[i])));
          }
          return new JamesSearch.Answer(
              result.reported().mapToLong(i -> matches.uid(order[i])),
              highest -> result.response(highest).map(ResponseLine::untagged));
        });
  }
}
