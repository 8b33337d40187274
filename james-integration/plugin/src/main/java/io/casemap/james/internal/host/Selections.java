package io.casemap.james.internal.host;

import com.google.inject.Singleton;
import java.util.function.BiConsumer;
import org.apache.james.core.Username;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.api.process.SelectedMailbox;
import org.apache.james.imap.decode.ImapRequestLineReader;
import org.apache.james.mailbox.model.MailboxId;

/** Tells when an IMAP client opens a mailbox, for which James 3.8 has no event. */
@Singleton
public final class Selections {
  private volatile BiConsumer<Username, MailboxId> listener = (user, mailbox) -> {};

  /** The listener runs on an event loop, so it must not block. */
  public void listen(BiConsumer<Username, MailboxId> onlyListener) {
    listener = onlyListener;
  }

  /** Is called while a SELECT or EXAMINE is parsed. */
  void expect(ImapRequestLineReader request, ImapSession session) {
    CommandGate.install(request, session).ifPresent(gate -> gate.afterCommand(() -> tell(session)));
  }

  private void tell(ImapSession session) {
    SelectedMailbox selected = session.getSelected();
    if (selected != null) {
      listener.accept(session.getUserName(), selected.getMailboxId());
    }
  }
}
