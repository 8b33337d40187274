package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.mail.ThreadNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.james.imap.api.process.ImapProcessor.Responder;
import org.apache.james.imap.api.process.ImapSession;
import reactor.core.publisher.Mono;

/** THREAD and UID THREAD. */
final class ThreadProcessor extends CommandProcessor<ThreadRequest> {
  @Inject
  ThreadProcessor(Services services) {
    super(
        ThreadRequest.class, services, "THREAD=ORDEREDSUBJECT", "THREAD=REFERENCES", "THREAD=REFS");
  }

  @Override
  protected Mono<Void> processRequestReactive(
      ThreadRequest request, ImapSession session, Responder responder) {
    return new JamesSearch(
            services,
            request,
            request.search,
            session,
            responder,
            matches -> {
              List<ThreadNode<Long>> threads =
                  matches.threads(request.algorithm, request.search.isUseUids());
              String line =
                  threads.stream()
                      .map(ThreadNode::toString)
                      .collect(Collectors.joining("", "THREAD ", ""))
                      .trim();
              return new JamesSearch.Answer(LongStream.empty(), highest -> Optional.of(line));
            })
        .run(false);
  }
}
