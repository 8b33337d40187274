package io.casemap.james.internal.host;

import com.google.inject.Inject;
import java.lang.reflect.Method;
import java.util.Map;
import org.apache.james.imap.api.ImapCommand;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.display.HumanReadableText;
import org.apache.james.imap.api.message.IdRange;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.decode.parser.CopyCommandParser;
import org.apache.james.imap.decode.parser.ExpungeCommandParser;
import org.apache.james.imap.decode.parser.FetchCommandParser;
import org.apache.james.imap.decode.parser.MoveCommandParser;
import org.apache.james.imap.decode.parser.StoreCommandParser;
import org.apache.james.imap.message.response.UnpooledStatusResponseFactory;

/**
 * James's parsers of the commands that take "$", each given the {@link SavedResult} in the form
 * that it needs.
 */
public final class SavedResultParsers {
  private static final Method GET_ATTRIBUTE =
      Reflection.method(ImapSession.class, "getAttribute", String.class);

  private SavedResultParsers() {}

  private interface Parser {
    ImapMessage parse(ImapSession session) throws DecodingException;
  }

  private static boolean isSaved(ImapRequestLineReader request) throws DecodingException {
    return request.nextWordChar() == '$';
  }

  /**
   * A session that answers any getAttribute with {@code saved}. James's parsers ask for no other.
   */
  private static ImapSession withSavedSet(IdRange[] saved, ImapSession session) {
    return Proxies.of(ImapSession.class, session, Map.of(GET_ATTRIBUTE, key -> saved));
  }

  private static ImapSession sessionFor(
      ImapRequestLineReader request, boolean useUids, ImapSession session)
      throws DecodingException {
    return isSaved(request) ? withSavedSet(SavedResult.ranges(session, useUids), session) : session;
  }

  /**
   * Parses the UID form of a command, since James's COPYUID repeats the set that it was given. With
   * an empty set James sends a malformed COPYUID, or to EXPUNGE no reply.
   */
  private static ImapMessage byUid(Tag tag, ImapCommand command, ImapSession session, Parser parser)
      throws DecodingException {
    IdRange[] uids = SavedResult.ranges(session, true);
    ImapMessage request = parser.parse(withSavedSet(uids, session));
    return uids.length > 0
        ? request
        : new UnpooledStatusResponseFactory().taggedOk(tag, command, HumanReadableText.COMPLETED);
  }

  /** FETCH. */
  public static final class Fetch extends FetchCommandParser {

    @Inject
    Fetch(StatusResponseFactory responses) {
      super(responses);
    }

    @Override
    protected ImapMessage decode(
        ImapRequestLineReader request, Tag tag, boolean useUids, ImapSession session)
        throws DecodingException {
      return ExaminedMailbox.peekingIfExamined(
          super.decode(request, tag, useUids, sessionFor(request, useUids, session)), session);
    }
  }

  /** STORE. */
  public static final class Store extends StoreCommandParser {

    @Inject
    Store(StatusResponseFactory responses) {
      super(responses);
    }

    @Override
    protected ImapMessage decode(
        ImapRequestLineReader request, Tag tag, boolean useUids, ImapSession session)
        throws DecodingException {
      return super.decode(request, tag, useUids, sessionFor(request, useUids, session));
    }
  }

  /** COPY. */
  public static final class Copy extends CopyCommandParser {
    @Inject
    Copy(StatusResponseFactory responses) {
      super(responses);
    }

    @Override
    protected ImapMessage decode(
        ImapRequestLineReader request, Tag tag, boolean useUids, ImapSession session)
        throws DecodingException {
      return isSaved(request)
          ? byUid(tag, getCommand(), session, proxy -> super.decode(request, tag, true, proxy))
          : super.decode(request, tag, useUids, session);
    }
  }

  /** MOVE. */
  public static final class Move extends MoveCommandParser {
    @Inject
    Move(StatusResponseFactory responses) {
      super(responses);
    }

    @Override
    protected ImapMessage decode(
        ImapRequestLineReader request, Tag tag, boolean useUids, ImapSession session)
        throws DecodingException {
      return isSaved(request)
          ? byUid(tag, getCommand(), session, proxy -> super.decode(request, tag, true, proxy))
          : super.decode(request, tag, useUids, session);
    }
  }

  /** EXPUNGE. */
  public static final class Expunge extends ExpungeCommandParser {
    @Inject
    Expunge(StatusResponseFactory responses) {
      super(responses);
    }

    @Override
    protected ImapMessage decode(
        ImapRequestLineReader request, Tag tag, boolean useUids, ImapSession session)
        throws DecodingException {
      return useUids && isSaved(request)
          ? byUid(tag, getCommand(), session, proxy -> super.decode(request, tag, true, proxy))
          : super.decode(request, tag, useUids, session);
    }
  }
}
