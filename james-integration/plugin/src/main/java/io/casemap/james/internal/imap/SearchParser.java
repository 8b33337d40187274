package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.imap.SearchRequest.ResultForm;
import io.casemap.mail.SortCriterion;
import io.casemap.mail.ThreadAlgorithm;
import java.util.List;
import java.util.Optional;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.decode.parser.SearchCommandParser;

/**
 * SEARCH. It extends James's parser, and SORT and THREAD extend this, only because James routes the
 * UID form of a command to nothing but a subclass of one of its own parsers.
 */
class SearchParser extends SearchCommandParser {
  private final CommandReader commands;

  @Inject
  SearchParser(CommandReader commands) {
    super(commands.responses());
    this.commands = commands;
  }

  /** Reads all that comes before the search keys. */
  ResultForm readForm(ArgumentReader reader) throws DecodingException {
    ReturnOptions options = ReturnOptions.read(reader);
    if (reader.accept("CHARSET")) {
      reader.readCharset();
    }
    return new ResultForm(options, List.of(), null);
  }

  @Override
  protected final ImapMessage decode(
      ImapRequestLineReader request, Tag tag, boolean useUids, ImapSession session)
      throws DecodingException {
    CommandReader.Grammar grammar =
        reader ->
            new SearchRequest(
                tag,
                getCommand(),
                useUids,
                readForm(reader),
                SearchKeyParser.parse(reader, session));
    return commands.read(request, tag, getCommand(), session, grammar);
  }

  /** SORT (RFC 5256), with the RETURN options of RFC 5267. */
  static final class Sort extends SearchParser {
    @Inject
    Sort(CommandReader commands) {
      super(commands);
    }

    @Override
    public ImapCommand getCommand() {
      return ImapCommand.selectedStateCommand("SORT");
    }

    @Override
    ResultForm readForm(ArgumentReader reader) throws DecodingException {
      ReturnOptions options = ReturnOptions.read(reader);
      List<SortCriterion> criteria;
      try {
        criteria = SortCriterion.parse(reader.parenthesized());
      } catch (IllegalArgumentException e) {
        throw ArgumentReader.bad("Bad sort criteria: " + e.getMessage() + ".");
      }
      reader.consumeChar(' ');
      reader.readCharset();
      return new ResultForm(options, criteria, null);
    }
  }

  /** THREAD (RFC 5256). */
  static final class Threads extends SearchParser {
    @Inject
    Threads(CommandReader commands) {
      super(commands);
    }

    @Override
    public ImapCommand getCommand() {
      return ImapCommand.selectedStateCommand("THREAD");
    }

    @Override
    ResultForm readForm(ArgumentReader reader) throws DecodingException {
      Optional<ThreadAlgorithm> algorithm = SearchKeyParser.algorithm(reader);
      if (algorithm.isEmpty()) {
        throw ArgumentReader.bad("The algorithm must be ORDEREDSUBJECT, REFERENCES or REFS.");
      }
      reader.consumeChar(' ');
      reader.readCharset();
      return new ResultForm(ReturnOptions.NONE, List.of(), algorithm.get());
    }
  }
}
