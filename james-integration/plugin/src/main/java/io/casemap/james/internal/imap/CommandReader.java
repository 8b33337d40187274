package io.casemap.james.internal.imap;

import io.casemap.james.internal.admission.LimitException;
import io.casemap.james.internal.host.SavedResult;
import io.casemap.james.internal.host.WholeCommand;
import io.casemap.james.internal.search.QueryLimits;
import io.casemap.settings.internal.Settings;
import java.nio.charset.UnsupportedCharsetException;
import java.util.regex.Pattern;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.display.HumanReadableText;
import org.apache.james.imap.api.message.response.StatusResponse;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;

/** Reads one of our commands, and answers it with BAD or NO if it cannot be parsed. */
record CommandReader(
    Settings settings,
    StatusResponseFactory responses,
    Tag tag,
    ImapCommand command,
    ImapSession session,
    Grammar grammar)
    implements WholeCommand.Parser {
  private static final Pattern SAVES =
      Pattern.compile("(?i)(?: *IN \\(selected\\))? *RETURN *\\([^)]*SAVE");

  /** Parses a command's arguments. */
  interface Grammar {
    ImapMessage parse(ArgumentReader reader) throws DecodingException;
  }

  ImapMessage read(ImapRequestLineReader james) throws DecodingException {
    return new WholeCommand(settings.searchStringOctets(), this).read(james);
  }

  @Override
  public ImapMessage parse(String arguments) {
    try {
      return grammar.parse(new ArgumentReader(arguments, settings));
    } catch (DecodingException e) {
      return refuse(e);
    } catch (LimitException e) {
      return refuse(ArgumentReader.bad(String.valueOf(e.getMessage())));
    } catch (UnsupportedCharsetException e) {
      // A NO empties the saved result (RFC 5182 section 2.1).
      if (SAVES.matcher(arguments).lookingAt()) {
        SavedResult.clear(session);
      }
      return responses.taggedNo(
          tag, command, HumanReadableText.BAD_CHARSET, StatusResponse.ResponseCode.badCharset());
    } catch (IllegalArgumentException e) {
      return refuse(ArgumentReader.bad("An argument is malformed."));
    }
  }

  @Override
  public ImapMessage refuseTooLarge() {
    return refuse(
        ArgumentReader.bad(
            QueryLimits.stringLimit(settings)
                + " Or the command is longer than "
                + WholeCommand.LONGEST
                + " octets."));
  }

  @Override
  public ImapMessage fail() {
    return responses.taggedNo(tag, command, HumanReadableText.GENERIC_FAILURE_DURING_PROCESSING);
  }

  private ImapMessage refuse(DecodingException fault) {
    return responses.taggedBad(tag, command, fault.getKey());
  }
}
