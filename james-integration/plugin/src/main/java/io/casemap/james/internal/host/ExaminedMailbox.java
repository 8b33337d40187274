package io.casemap.james.internal.host;

import java.lang.reflect.Field;
import org.apache.james.imap.api.ImapMessage;
import org.apache.james.imap.api.message.FetchData;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.message.request.FetchRequest;

/**
 * James 3.8 and 3.9 forget that EXAMINE opened a mailbox, so FETCH sets \Seen there. RFC 3501
 * section 6.3.2 allows no change.
 */
final class ExaminedMailbox {
  private static final String EXAMINED = ExaminedMailbox.class.getName();
  private static final Field SETS_SEEN =
      Reflection.field(FetchData.class, "setSeen", boolean.class);

  private ExaminedMailbox() {}

  /** The outcome is not awaited, since a client may not FETCH after a failure (section 6.3.1). */
  static ImapMessage noteOpened(ImapMessage command, boolean examines, ImapSession session) {
    session.setAttribute(EXAMINED, examines);
    return command;
  }

  static ImapMessage peekingIfExamined(ImapMessage fetch, ImapSession session) {
    if (Boolean.TRUE.equals(session.getAttribute(EXAMINED))) {
      Reflection.write(SETS_SEEN, ((FetchRequest) fetch).getFetch(), false);
    }
    return fetch;
  }
}
