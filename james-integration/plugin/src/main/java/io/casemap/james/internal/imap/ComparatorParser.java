package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.internal.keys.CollationOrder;
import io.casemap.james.internal.Plugin;
import io.casemap.settings.internal.Settings;
import java.util.ArrayList;
import java.util.List;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.decode.base.AbstractImapCommandParser;

/** COMPARATOR (RFC 5255 section 4.7). */
final class ComparatorParser extends AbstractImapCommandParser {
  private static final int MOST_ARGUMENTS = 64;

  private final StatusResponseFactory responses;
  private final Settings settings;

  @Inject
  ComparatorParser(StatusResponseFactory responses, Plugin plugin) {
    super(ComparatorRequest.COMMAND, responses);
    this.responses = responses;
    this.settings = plugin.settings();
  }

  @Override
  protected ImapMessage decode(ImapRequestLineReader request, Tag tag, ImapSession session)
      throws DecodingException {
    return new CommandReader(
            settings,
            responses,
            tag,
            getCommand(),
            session,
            reader -> new ComparatorRequest(tag, orders(reader)))
        .read(request);
  }

  private static List<CollationOrder> orders(ArgumentReader reader) throws DecodingException {
    List<CollationOrder> orders = new ArrayList<>();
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
    return orders;
  }
}
