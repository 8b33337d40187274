package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.mail.ThreadAlgorithm;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;

/** THREAD (RFC 5256). */
final class ThreadParser extends ProgramParser {
  @Inject
  ThreadParser(StatusResponseFactory responses, Plugin plugin) {
    super(responses, plugin);
  }

  @Override
  public ImapCommand getCommand() {
    return ThreadRequest.COMMAND;
  }

  @Override
  ImapMessage decodeArguments(ArgumentReader reader, Tag tag, boolean useUids, ImapSession session)
      throws DecodingException {
    reader.nextWordChar();
    for (ThreadAlgorithm algorithm : ThreadAlgorithm.values()) {
      if (reader.accept(algorithm.name())) {
        return new ThreadRequest(algorithm, searchCriteria(reader, tag, useUids, session));
      }
    }
    throw ArgumentReader.bad("The algorithm must be ORDEREDSUBJECT, REFERENCES or REFS.");
  }
}
