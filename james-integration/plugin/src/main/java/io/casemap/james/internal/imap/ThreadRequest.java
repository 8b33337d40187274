package io.casemap.james.internal.imap;

import io.casemap.mail.ThreadAlgorithm;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.request.ImapRequest;
import org.apache.james.imap.message.request.SearchRequest;

/** A THREAD command. */
record ThreadRequest(ThreadAlgorithm algorithm, SearchRequest search) implements ImapRequest {
  static final ImapCommand COMMAND = ImapCommand.selectedStateCommand("THREAD");

  @Override
  public Tag getTag() {
    return search.getTag();
  }

  @Override
  public ImapCommand getCommand() {
    return COMMAND;
  }
}
