package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.mail.SortCriterion;
import java.util.List;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;

/** SORT (RFC 5256), with the RETURN options of RFC 5267. */
final class SortParser extends SearchParser {
  private static final ImapCommand COMMAND = ImapCommand.selectedStateCommand("SORT");

  @Inject
  SortParser(StatusResponseFactory responses, Plugin plugin) {
    super(responses, plugin);
  }

  @Override
  public ImapCommand getCommand() {
    return COMMAND;
  }

  @Override
  SearchRequest parse(ArgumentReader reader, Tag tag, boolean useUids, ImapSession session)
      throws DecodingException {
    ReturnOptions options = ReturnOptions.read(reader);
    List<SortCriterion> criteria;
    try {
      criteria = SortCriterion.parse(reader.parenthesized());
    } catch (IllegalArgumentException e) {
      throw ArgumentReader.bad("Bad sort criteria: " + e.getMessage() + ".");
    }
    reader.consumeChar(' ');
    reader.readCharset();
    return new SearchRequest(
        tag,
        COMMAND,
        useUids,
        options,
        criteria,
        null,
        SearchKeyParser.parse(reader, settings, session));
  }
}
