package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.mail.ThreadAlgorithm;
import java.util.List;
import java.util.Optional;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;

/** THREAD (RFC 5256). */
final class ThreadParser extends SearchParser {
  private static final ImapCommand COMMAND = ImapCommand.selectedStateCommand("THREAD");

  @Inject
  ThreadParser(StatusResponseFactory responses, Plugin plugin) {
    super(responses, plugin);
  }

  @Override
  public ImapCommand getCommand() {
    return COMMAND;
  }

  static Optional<ThreadAlgorithm> algorithm(ArgumentReader reader) throws DecodingException {
    for (ThreadAlgorithm algorithm : ThreadAlgorithm.values()) {
      if (reader.accept(algorithm.name())) {
        return Optional.of(algorithm);
      }
    }
    return Optional.empty();
  }

  @Override
  SearchRequest parse(ArgumentReader reader, Tag tag, boolean useUids, ImapSession session)
      throws DecodingException {
    ThreadAlgorithm algorithm =
        algorithm(reader)
            .orElseThrow(
                () ->
                    ArgumentReader.bad(
                        "The algorithm must be ORDEREDSUBJECT, REFERENCES or REFS."));
    reader.consumeChar(' ');
    reader.readCharset();
    return new SearchRequest(
        tag,
        COMMAND,
        useUids,
        ReturnOptions.NONE,
        List.of(),
        algorithm,
        SearchKeyParser.parse(reader, settings, session));
  }
}
