package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.internal.keys.CollationOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.decode.base.AbstractImapCommandParser;
import org.apache.james.imap.message.request.AbstractImapRequest;

/** A COMPARATOR command (RFC 5255 section 4.7), with its arguments in order of preference. */
final class ComparatorRequest extends AbstractImapRequest {
  private static final ImapCommand COMMAND = ImapCommand.authenticatedStateCommand("COMPARATOR");
  private static final int MOST_ARGUMENTS = 64;

  final List<CollationOrder> orders = new ArrayList<>();

  private ComparatorRequest(Tag tag, ArgumentReader reader) throws DecodingException {
    super(tag, COMMAND);
    while (!reader.atEnd()) {
      CollationOrder order = CollationOrder.parse(reader.astring());
      if (order == null) {
        throw ArgumentReader.bad("A comparator name is malformed.");
      }
      if (orders.size() == MOST_ARGUMENTS) {
        throw ArgumentReader.bad("The limit is " + MOST_ARGUMENTS + " comparator names.");
      }
      orders.add(order);
    }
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
      return commands.read(
          request, tag, COMMAND, session, reader -> new ComparatorRequest(tag, reader));
    }
  }
}
