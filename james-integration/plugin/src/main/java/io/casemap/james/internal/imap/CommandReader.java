package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.admission.LimitException;
import io.casemap.james.internal.host.SavedResult;
import io.casemap.james.internal.host.WholeCommand;
import io.casemap.james.internal.search.QueryLimits;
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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads one of our commands, and answers it with BAD or NO if it cannot be parsed. */
record CommandReader(Plugin plugin, StatusResponseFactory responses) {
  private static final Logger LOGGER = LoggerFactory.getLogger(CommandReader.class);
  private static final Pattern SAVES =
      Pattern.compile("(?i)(?: *IN \\(selected\\))? *RETURN *\\([^)]*SAVE");

  /** Parses a command's arguments. */
  interface Grammar {
    ImapMessage parse(ArgumentReader reader) throws DecodingException;
  }

  @Inject
  CommandReader {}

  ImapMessage read(
      ImapRequestLineReader james,
      Tag tag,
      ImapCommand command,
      ImapSession session,
      Grammar grammar)
      throws DecodingException {
    String tooLarge =
        QueryLimits.stringLimit(plugin.settings())
            + " Or the command is longer than "
            + WholeCommand.LONGEST
            + " octets.";
    return new WholeCommand(
            plugin.settings().searchStringOctets(),
            arguments -> parse(arguments, tag, command, session, grammar),
            responses.taggedBad(tag, command, complaint(tooLarge)))
        .read(james);
  }

  private ImapMessage parse(
      String arguments, Tag tag, ImapCommand command, ImapSession session, Grammar grammar) {
    try {
      return grammar.parse(new ArgumentReader(arguments, plugin.settings()));
    } catch (DecodingException e) {
      return responses.taggedBad(tag, command, e.getKey());
    } catch (LimitException e) {
      return responses.taggedBad(tag, command, complaint(String.valueOf(e.getMessage())));
    } catch (UnsupportedCharsetException e) {
      // A NO empties the saved result (RFC 5182 section 2.1).
      if (SAVES.matcher(arguments).lookingAt()) {
        SavedResult.clear(session);
      }
      return responses.taggedNo(
          tag, command, HumanReadableText.BAD_CHARSET, StatusResponse.ResponseCode.badCharset());
    } catch (IllegalArgumentException e) {
      return responses.taggedBad(tag, command, complaint("An argument is malformed."));
    } catch (RuntimeException | Error e) {
      // James would drop the connection, or leave the client waiting.
      LOGGER.error("Cannot parse an IMAP command", e);
      return responses.taggedNo(tag, command, HumanReadableText.GENERIC_FAILURE_DURING_PROCESSING);
    }
  }

  /** The text of a BAD response. It must not come from the client. */
  static HumanReadableText complaint(String text) {
    return new HumanReadableText("io.casemap.james.BAD", "failed. " + text);
  }
}
