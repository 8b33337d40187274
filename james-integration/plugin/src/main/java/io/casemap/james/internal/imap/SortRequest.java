package io.casemap.james.internal.imap;

import io.casemap.mail.SortCriterion;
import java.util.List;
import java.util.Set;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.request.ImapRequest;
import org.apache.james.imap.message.request.SearchRequest;

/** A SORT command. It has no options unless it said RETURN. */
record SortRequest(Set<Option> options, List<SortCriterion> criteria, SearchRequest search)
    implements ImapRequest {
  static final ImapCommand COMMAND = ImapCommand.selectedStateCommand("SORT");

  enum Option {
    MIN,
    MAX,
    ALL,
    COUNT,
    SAVE
  }

  @Override
  public Tag getTag() {
    return search.getTag();
  }

  @Override
  public ImapCommand getCommand() {
    return COMMAND;
  }
}
