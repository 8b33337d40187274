package io.casemap.james.internal.host;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import org.apache.james.imap.api.message.request.SearchKey;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.decode.ImapRequestStreamLineReader;
import org.apache.james.imap.decode.parser.SearchCommandParser;
import org.apache.james.imap.message.response.UnpooledStatusResponseFactory;

/**
 * Our parser's limits, and its "$" and OLD, need James to call {@code searchKey} for each key, also
 * inside brackets, OR and NOT. James after 3.9 parses those in a private method instead. No name
 * changes by that, so only a trial shows it.
 */
class NestedKeysProbe extends SearchCommandParser {
  private static final String PROGRAM = "(ALL) OR ALL ALL NOT ALL\r\n";
  private static final int KEYS = 7;

  private int keysSeen;

  NestedKeysProbe() {
    super(new UnpooledStatusResponseFactory());
  }

  final void requireEveryKey() {
    try {
      // Only "$" needs a session.
      decode(
          null,
          new ImapRequestStreamLineReader(
              new ByteArrayInputStream(PROGRAM.getBytes(US_ASCII)),
              OutputStream.nullOutputStream()));
    } catch (DecodingException e) {
      throw new UnsupportedJames("cannot parse a search: " + e.getMessage());
    }
    if (keysSeen != KEYS) {
      throw new UnsupportedJames("parses the search keys inside (, OR and NOT without the plugin");
    }
  }

  @Override
  protected SearchKey searchKey(
      ImapSession session, ImapRequestLineReader request, Context context, boolean isFirstToken)
      throws DecodingException {
    keysSeen++;
    return super.searchKey(session, request, context, isFirstToken);
  }
}
