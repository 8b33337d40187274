package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import java.util.List;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.decode.base.AbstractImapCommandParser;

/** An ESEARCH command (RFC 7377): a UID SEARCH of the mailboxes that it names. */
final class MultiSearchRequest extends SearchRequest {
  private static final ImapCommand COMMAND = ImapCommand.authenticatedStateCommand("ESEARCH");

  final List<MailboxSource> sources;

  MultiSearchRequest(
      Tag tag, List<MailboxSource> sources, ReturnOptions options, SearchKeyParser.Keys keys) {
    super(tag, COMMAND, true, new ResultForm(options, List.of(), null), keys);
    this.sources = sources;
  }

  boolean has(MailboxSource.Kind kind) {
    return sources.stream().anyMatch(source -> source.kind() == kind);
  }

  boolean isOnlySelected() {
    return sources.stream().allMatch(MailboxSource.SELECTED::equals);
  }

  static final class Parser extends AbstractImapCommandParser {
    private final CommandReader commands;

    @Inject
    Parser(CommandReader commands) {
      super(COMMAND, commands.responses());
      this.commands = commands;
    }

    @Override
    protected ImapMessage decode(ImapRequestLineReader request, Tag tag, ImapSession session)
        throws DecodingException {
      return commands.read(request, tag, COMMAND, session, reader -> read(reader, tag, session));
    }
  }

  private static MultiSearchRequest read(ArgumentReader reader, Tag tag, ImapSession session)
      throws DecodingException {
    List<MailboxSource> sources =
        reader.accept("IN") ? MailboxSource.readList(reader) : List.of(MailboxSource.SELECTED);
    sources.forEach(source -> reader.limits.countKeys(1 + source.names().size()));
    ReturnOptions written = ReturnOptions.read(reader);
    ReturnOptions options = written.equals(ReturnOptions.NONE) ? ReturnOptions.ALL : written;
    if (reader.accept("CHARSET")) {
      reader.readCharset();
    }
    MultiSearchRequest request =
        new MultiSearchRequest(tag, sources, options, SearchKeyParser.parse(reader, session));
    if (request.has(MailboxSource.Kind.SELECTED) && session.getSelected() == null) {
      throw ArgumentReader.bad("No mailbox is selected.");
    }
    if (!request.isOnlySelected() && (request.savesResult() || request.keys.usesSaved())) {
      throw ArgumentReader.bad("SAVE and $ are for the selected mailbox alone.");
    }
    return request;
  }
}
