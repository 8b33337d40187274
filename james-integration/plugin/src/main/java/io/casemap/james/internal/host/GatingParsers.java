package io.casemap.james.internal.host;

import com.google.inject.Inject;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.Tag;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.decode.DecodingException;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.imap.decode.parser.AuthenticateCommandParser;
import org.apache.james.imap.decode.parser.ExamineCommandParser;
import org.apache.james.imap.decode.parser.LoginCommandParser;
import org.apache.james.imap.decode.parser.SelectCommandParser;

/**
 * James's parsers of the commands that change the state, each putting the {@link CommandGate} in
 * first.
 */
public final class GatingParsers {
  private GatingParsers() {}

  /** LOGIN. */
  public static final class Login extends LoginCommandParser {

    @Inject
    Login(StatusResponseFactory responses) {
      super(responses);
    }

    @Override
    protected ImapMessage decode(ImapRequestLineReader request, Tag tag, ImapSession session)
        throws DecodingException {
      CommandGate.install(request, session);
      return super.decode(request, tag, session);
    }
  }

  /** AUTHENTICATE. */
  public static final class Authenticate extends AuthenticateCommandParser {

    @Inject
    Authenticate(StatusResponseFactory responses) {
      super(responses);
    }

    @Override
    protected ImapMessage decode(ImapRequestLineReader request, Tag tag, ImapSession session)
        throws DecodingException {
      CommandGate.install(request, session);
      return super.decode(request, tag, session);
    }
  }

  /** SELECT. */
  public static final class Select extends SelectCommandParser {

    private final Selections selections;

    @Inject
    Select(StatusResponseFactory responses, Selections selections) {
      super(responses);
      this.selections = selections;
    }

    @Override
    protected ImapMessage decode(ImapRequestLineReader request, Tag tag, ImapSession session)
        throws DecodingException {
      selections.expect(request, session);
      return ExaminedMailbox.noteOpened(
          super.decode(request, tag, session), /* examines= */ false, session);
    }
  }

  /** EXAMINE. */
  public static final class Examine extends ExamineCommandParser {

    private final Selections selections;

    @Inject
    Examine(StatusResponseFactory responses, Selections selections) {
      super(responses);
      this.selections = selections;
    }

    @Override
    protected ImapMessage decode(ImapRequestLineReader request, Tag tag, ImapSession session)
        throws DecodingException {
      selections.expect(request, session);
      return ExaminedMailbox.noteOpened(
          super.decode(request, tag, session), /* examines= */ true, session);
    }
  }
}
