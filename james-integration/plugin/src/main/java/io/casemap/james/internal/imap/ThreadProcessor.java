package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.host.JamesSearch;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.james.imap.api.process.ImapProcessor.Responder;
import org.apache.james.imap.api.process.ImapSession;
import reactor.core.publisher.Mono;

/** THREAD and UID THREAD. */
final class ThreadProcessor extends CommandProcessor<ThreadRequest> {
  @Inject
  ThreadProcessor(ProcessorDependencies dependencies) {
    super(
        ThreadRequest.class,
        dependencies,
        "THREAD=ORDEREDSUBJECT",
        "THREAD=REFERENCES",
        "THREAD=REFS");
  }

  @Override
  protected Mono<Void> processRequestReactive(
      ThreadRequest request, ImapSession session, Responder responder) {
    return dependencies.search(
        request,
        request.search,
        session,
        responder,
        false,
        matches -> {
          String line =
              ("THREAD " + matches.threads(request.algorithm, request.search.isUseUids())).trim();
          return new JamesSearch.Answer(
              LongStream.empty(), highest -> Optional.of(ResponseLine.untagged(line)));
        });
  }
}
