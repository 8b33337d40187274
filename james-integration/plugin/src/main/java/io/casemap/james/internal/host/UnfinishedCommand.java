package io.casemap.james.internal.host;

import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.process.ImapProcessor.Responder;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.processor.base.AbstractProcessor;
import org.apache.james.util.MDCBuilder;
import reactor.core.publisher.Mono;

/** What James gets for the first line of a command that is still arriving. It does nothing. */
public record UnfinishedCommand() implements ImapMessage {

  /** Does nothing. James instantiates it by name. */
  public static final class Processor extends AbstractProcessor<UnfinishedCommand> {
    public Processor() {
      super(UnfinishedCommand.class);
    }

    @Override
    protected Mono<Void> doProcess(
        UnfinishedCommand command, Responder responder, ImapSession session) {
      return Mono.empty();
    }

    @Override
    protected MDCBuilder mdc(UnfinishedCommand command) {
      return MDCBuilder.create();
    }
  }
}
