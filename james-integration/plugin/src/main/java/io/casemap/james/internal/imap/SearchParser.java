package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.settings.internal.Settings;
import java.util.List;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.decode.parser.SearchCommandParser;

/**
 * SEARCH. It extends James's parser, and SORT and THREAD extend this, only because James routes the
 * UID form of a command to nothing but a subclass of one of its own parsers.
 */
class SearchParser extends SearchCommandParser {
  final Settings settings;
  private final StatusResponseFactory responses;

  @Inject
  SearchParser(StatusResponseFactory responses, Plugin plugin) {
    super(responses);
    this.responses = responses;
    this.settings = plugin.settings();
  }

  SearchRequest parse(ArgumentReader reader, Tag tag, boolean useUids, ImapSession session)
      throws DecodingException {
    ReturnOptions options = ReturnOptions.read(reader);
    if (reader.accept("CHARSET")) {
      reader.readCharset();
    }
    return new SearchRequest(
        tag,
        getCommand(),
        useUids,
        options,
        List.of(),
        null,
        SearchKeyParser.parse(reader, settings, session));
  }

  @Override
  protected final ImapMessage decode(
      ImapRequestLineReader request, Tag tag, boolean useUids, ImapSession session)
      throws DecodingException {
    return new CommandReader(
            settings,
            responses,
            tag,
            getCommand(),
            session,
            reader -> parse(reader, tag, useUids, session))
        .read(request);
  }
}
