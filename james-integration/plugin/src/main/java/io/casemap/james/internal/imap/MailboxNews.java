package io.casemap.james.internal.imap;

import io.casemap.james.internal.host.Overrides;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.james.imap.api.process.ImapProcessor.Responder;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.api.process.SelectedMailbox;
import org.apache.james.imap.message.response.ExistsResponse;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.model.MailboxId;

/**
 * What has changed in the selected mailbox, taken in one step. James reports the changes and only
 * then forgets them, and so loses those that come in between: the client never gets that EXISTS.
 */
final class MailboxNews {
  private static final String ANNOUNCED = "io.casemap.james.ANNOUNCED";

  /** The client is sure to have heard of this much. James's other commands may have told more. */
  private record Announced(MailboxId mailbox, long lastUid, long count) {
    static Announced all(SelectedMailbox selected) {
      return new Announced(
          selected.getMailboxId(),
          selected.getLastUid().map(MessageUid::asLong).orElse(0L),
          selected.existsCount());
    }

    boolean covers(Announced other) {
      return mailbox.equals(other.mailbox) && lastUid >= other.lastUid && count >= other.count;
    }
  }

  private MailboxNews() {}

  /** Called after each command, to note the EXISTS of one that selected a mailbox. */
  static void noteSelection(ImapSession session) {
    SelectedMailbox selected = session.getSelected();
    if (selected == null) {
      session.setAttribute(ANNOUNCED, null);
    } else if (!(session.getAttribute(ANNOUNCED) instanceof Announced known
        && known.mailbox.equals(selected.getMailboxId()))) {
      synchronized (selected) {
        session.setAttribute(
            ANNOUNCED,
            selected.isSizeChanged()
                ? new Announced(selected.getMailboxId(), 0, 0)
                : Announced.all(selected));
      }
    }
  }

  /**
   * Takes the news out of the mailbox, and sends any EXISTS that James may have lost.
   *
   * @return the session from which James's code reports the rest
   */
  static ImapSession take(ImapSession session, Responder responder, boolean withExpunges) {
    SelectedMailbox selected = session.getSelected();
    if (selected == null) {
      return session;
    }
    Announced now;
    SelectedMailbox news;
    // James applies each mailbox event under this lock.
    synchronized (selected) {
      now = Announced.all(selected);
      news = take(selected, withExpunges);
    }
    if (!news.isSizeChanged()
        && !(session.getAttribute(ANNOUNCED) instanceof Announced known && known.covers(now))) {
      responder.respond(new ExistsResponse(now.count));
    }
    session.setAttribute(ANNOUNCED, now);
    return Overrides.of(ImapSession.class, session, Map.of("getSelected", none -> news));
  }

  private static SelectedMailbox take(SelectedMailbox selected, boolean withExpunges) {
    boolean grown = selected.isSizeChanged();
    boolean newKeywords = selected.hasNewApplicableFlags();
    long count = selected.existsCount();
    int recent = selected.recentCount();
    Collection<MessageUid> expunged = selected.expungedUids();
    List<MessageUid> flagged =
        selected.flagUpdateUids().stream()
            .filter(uid -> selected.msn(uid).foldSilent(() -> false, number -> true))
            .toList();
    selected.resetEvents();
    if (withExpunges) {
      selected.resetExpungedUids();
    }
    return Overrides.of(
        SelectedMailbox.class,
        selected,
        Map.of(
            "isSizeChanged", none -> grown,
            "hasNewApplicableFlags", none -> newKeywords,
            "existsCount", none -> count,
            "recentCount", none -> recent,
            "expungedUids", none -> expunged,
            "flagUpdateUids", none -> flagged,
            "resetEvents", none -> null,
            "resetExpungedUids", none -> null,
            "resetNewApplicableFlags", none -> null));
  }
}
