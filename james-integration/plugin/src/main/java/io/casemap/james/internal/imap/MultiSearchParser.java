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
import org.apache.james.imap.decode.base.AbstractImapCommandParser;

/** ESEARCH (RFC 7377). */
final class MultiSearchParser extends AbstractImapCommandParser {
  private final StatusResponseFactory responses;
  private final Settings settings;

  @Inject
  MultiSearchParser(StatusResponseFactory responses, Plugin plugin) {
    super(MultiSearchRequest.COMMAND, responses);
    this.responses = responses;
    this.settings = plugin.settings();
  }

  @Override
  protected ImapMessage decode(ImapRequestLineReader request, Tag tag, ImapSession session)
      throws DecodingException {
    return new CommandReader(
            settings, responses, tag, getCommand(), session, reader -> parse(reader, tag, session))
        .read(request);
  }

  private MultiSearchRequest parse(ArgumentReader reader, Tag tag, ImapSession session)
      throws DecodingException {
    List<MailboxSource> sources =
        reader.accept("IN") ? MailboxSource.readList(reader) : List.of(MailboxSource.SELECTED);
    sources.forEach(source -> reader.limits.countKeys(1 + source.names().size()));
    ReturnOptions options = ReturnOptions.read(reader);
    if (reader.accept("CHARSET")) {
      reader.readCharset();
    }
    MultiSearchRequest request =
        new MultiSearchRequest(
            tag,
            sources,
            options.equals(ReturnOptions.NONE) ? ReturnOptions.ALL : options,
            SearchKeyParser.parse(reader, settings, session));
    if (request.has(MailboxSource.Kind.SELECTED) && session.getSelected() == null) {
      throw ArgumentReader.bad("No mailbox is selected.");
    }
    if (!request.isOnlySelected()
        && (options.has(ReturnOptions.Option.SAVE) || request.program.usesSaved())) {
      throw ArgumentReader.bad("SAVE and $ are for the selected mailbox alone.");
    }
    return request;
  }
}
