package io.casemap.james.internal.imap;

import java.util.List;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.message.request.AbstractImapRequest;

/** An ESEARCH command. */
final class MultiSearchRequest extends AbstractImapRequest {
  static final ImapCommand COMMAND = ImapCommand.authenticatedStateCommand("ESEARCH");

  final List<MailboxSource> sources;
  final ReturnOptions options;
  final SearchProgram program;

  MultiSearchRequest(
      Tag tag, List<MailboxSource> sources, ReturnOptions options, SearchProgram program) {
    super(tag, COMMAND);
    this.sources = sources;
    this.options = options;
    this.program = program;
  }

  boolean has(MailboxSource.Kind kind) {
    return sources.stream().anyMatch(source -> source.kind() == kind);
  }

  boolean isOnlySelected() {
    return sources.stream().allMatch(MailboxSource.SELECTED::equals);
  }
}
