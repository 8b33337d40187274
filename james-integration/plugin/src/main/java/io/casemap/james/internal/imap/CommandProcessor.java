package io.casemap.james.internal.imap;

import java.util.List;
import java.util.stream.Stream;
import org.apache.james.imap.api.message.Capability;
import org.apache.james.imap.api.message.request.ImapRequest;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.processor.AbstractMailboxProcessor;
import org.apache.james.imap.processor.CapabilityImplementingProcessor;
import org.apache.james.util.MDCBuilder;

/** A command that James does not have, with the capabilities that announce it. */
abstract class CommandProcessor<R extends ImapRequest> extends AbstractMailboxProcessor<R>
    implements CapabilityImplementingProcessor {
  final ProcessorDependencies dependencies;
  private final List<Capability> capabilities;

  CommandProcessor(Class<R> type, ProcessorDependencies dependencies, String... capabilities) {
    super(
        type,
        dependencies.james().mailboxes(),
        dependencies.james().responses(),
        dependencies.james().metrics());
    this.dependencies = dependencies;
    this.capabilities = Stream.of(capabilities).map(Capability::of).toList();
  }

  @Override
  public final List<Capability> getImplementedCapabilities(ImapSession session) {
    return capabilities;
  }

  @Override
  protected final MDCBuilder mdc(R request) {
    return MDCBuilder.create().addToContext(MDCBuilder.ACTION, request.getCommand().getName());
  }
}
