package io.casemap.james.internal.imap;

import io.casemap.mail.SortCriterion;
import java.util.List;
import java.util.Set;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.message.request.AbstractImapRequest;
import org.apache.james.imap.message.request.SearchRequest;

/** A SORT command. It has no options unless it said RETURN. */
final class SortRequest extends AbstractImapRequest {
  static final ImapCommand COMMAND = ImapCommand.selectedStateCommand("SORT");

  enum Option {
    MIN,
    MAX,
    ALL,
    COUNT,
    SAVE
  }

  final Set<Option> options;
  final List<SortCriterion> criteria;
  final SearchRequest search;

  SortRequest(Set<Option> options, List<SortCriterion> criteria, SearchRequest search) {
    super(search.getTag(), COMMAND);
    this.options = options;
    this.criteria = criteria;
    this.search = search;
  }
}
