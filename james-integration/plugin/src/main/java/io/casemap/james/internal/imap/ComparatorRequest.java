package io.casemap.james.internal.imap;

import io.casemap.internal.CollationOrder;
import java.util.List;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.request.ImapRequest;

/** A COMPARATOR command, with its arguments in order of preference. */
record ComparatorRequest(Tag tag, List<CollationOrder> orders) implements ImapRequest {
  static final ImapCommand COMMAND = ImapCommand.authenticatedStateCommand("COMPARATOR");

  @Override
  public Tag getTag() {
    return tag;
  }

  @Override
  public ImapCommand getCommand() {
    return COMMAND;
  }
}
