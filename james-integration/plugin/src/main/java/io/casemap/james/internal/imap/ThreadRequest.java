package io.casemap.james.internal.imap;

import io.casemap.mail.ThreadAlgorithm;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.message.request.AbstractImapRequest;
import org.apache.james.imap.message.request.SearchRequest;

/** A THREAD command. */
final class ThreadRequest extends AbstractImapRequest {
  static final ImapCommand COMMAND = ImapCommand.selectedStateCommand("THREAD");

  final ThreadAlgorithm algorithm;
  final SearchRequest search;

  ThreadRequest(ThreadAlgorithm algorithm, SearchRequest search) {
    super(search.getTag(), COMMAND);
    this.algorithm = algorithm;
    this.search = search;
  }
}
