package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.SavedResult;
import io.casemap.james.internal.settings.Settings;
import java.nio.charset.UnsupportedCharsetException;
import java.util.regex.Pattern;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.display.HumanReadableText;
import org.apache.james.imap.api.message.request.SearchKey;
import org.apache.james.imap.api.message.response.StatusResponse;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.decode.parser.SearchCommandParser;
import org.apache.james.imap.message.request.SearchRequest;

/**
 * James's SEARCH parser on our reader. SORT and THREAD extend it, because only to a subclass of one
 * of its own parsers does James route the UID form of a command.
 */
class ProgramParser extends SearchCommandParser {
  private static final Pattern SAVES = Pattern.compile("(?i) *RETURN *\\([^)]*SAVE");

  private final StatusResponseFactory responses;
  private final Settings settings;

  @Inject
  ProgramParser(StatusResponseFactory responses, Plugin plugin) {
    super(responses);
    this.responses = responses;
    this.settings = plugin.settings();
  }

  ImapMessage decodeArguments(ArgumentReader reader, Tag tag, boolean useUids, ImapSession session)
      throws DecodingException {
    return super.decode(reader, tag, useUids, session);
  }

  /** Reads the charset and search keys with which SORT and THREAD end. */
  final SearchRequest searchCriteria(
      ArgumentReader reader, Tag tag, boolean useUids, ImapSession session)
      throws DecodingException {
    reader.consumeChar(' ');
    reader.readCharset();
    // After a first key, James's parser takes neither RETURN nor CHARSET.
    reader.insert("ALL ");
    return (SearchRequest) super.decode(reader, tag, useUids, session);
  }

  @Override
  protected final ImapMessage decode(
      ImapRequestLineReader request, Tag tag, boolean useUids, ImapSession session)
      throws DecodingException {
    CommandReader.Grammar grammar =
        reader -> {
          ImapMessage command = parse(reader, tag, useUids, session);
          // The one response that parsing gives is NO [BADCHARSET], and a NO empties the result.
          if (command instanceof StatusResponse && reader.startsWith(SAVES)) {
            SavedResult.clear(session);
          }
          return command;
        };
    return new CommandReader(settings, responses, tag, getCommand(), grammar).read(request);
  }

  private ImapMessage parse(ArgumentReader reader, Tag tag, boolean useUids, ImapSession session)
      throws DecodingException {
    try {
      return decodeArguments(reader, tag, useUids, session);
    } catch (UnsupportedCharsetException e) {
      return taggedNo(
          tag,
          getCommand(),
          HumanReadableText.BAD_CHARSET,
          StatusResponse.ResponseCode.badCharset());
    } catch (IllegalArgumentException e) {
      throw ArgumentReader.bad("An argument is malformed.");
    }
  }

  @Override
  protected final SearchKey searchKey(
      ImapSession session, ImapRequestLineReader request, Context context, boolean isFirstToken)
      throws DecodingException {
    ArgumentReader reader = (ArgumentReader) request;
    if (isFirstToken && reader.accept("CHARSET")) {
      reader.readCharset();
    }
    reader.enterKey();
    SearchKey key;
    if (reader.accept("$") || reader.accept("UID $")) {
      key = SavedResult.asKey(session);
    } else if (reader.accept("OLD")) {
      // James's parser swallows the character after OLD.
      key = SearchKey.buildOld();
    } else {
      key = super.searchKey(session, reader, context, false);
    }
    reader.leaveKey();
    return key;
  }
}
