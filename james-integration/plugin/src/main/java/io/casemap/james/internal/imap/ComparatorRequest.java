package io.casemap.james.internal.imap;

import io.casemap.internal.keys.CollationOrder;
import java.util.List;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.message.request.AbstractImapRequest;

/** A COMPARATOR command, with its arguments in order of preference. */
final class ComparatorRequest extends AbstractImapRequest {
  static final ImapCommand COMMAND = ImapCommand.authenticatedStateCommand("COMPARATOR");

  final List<CollationOrder> orders;

  ComparatorRequest(Tag tag, List<CollationOrder> orders) {
    super(tag, COMMAND);
    this.orders = orders;
  }
}
