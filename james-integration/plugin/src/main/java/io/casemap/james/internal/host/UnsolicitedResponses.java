package io.casemap.james.internal.host;

import io.netty.channel.Channel;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.james.imap.api.process.ImapProcessor.Responder;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.api.process.SelectedMailbox;
import org.apache.james.imap.encode.ExistsResponseEncoder;
import org.apache.james.imap.encode.ImapResponseComposer;
import org.apache.james.imap.encode.ImapResponseWriter;
import org.apache.james.imap.encode.base.ImapResponseComposerImpl;
import org.apache.james.imap.message.response.ExistsResponse;
import org.apache.james.imapserver.netty.ChannelImapResponseWriter;
import org.apache.james.imapserver.netty.NettyConstants;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.model.MailboxId;

/**
 * What has changed in the selected mailbox, taken in one step. James 3.8 and 3.9 report the changes
 * and only then forget them, and so lose those that come in between: the client never gets that
 * EXISTS.
 */
public final class UnsolicitedResponses {
  private static final String ANNOUNCED = "io.casemap.james.ANNOUNCED";
  private static final Method GET_SELECTED = Reflection.method(ImapSession.class, "getSelected");
  private static final Method IS_SIZE_CHANGED = ofMailbox("isSizeChanged");
  private static final Method HAS_NEW_APPLICABLE_FLAGS = ofMailbox("hasNewApplicableFlags");
  private static final Method EXISTS_COUNT = ofMailbox("existsCount");
  private static final Method RECENT_COUNT = ofMailbox("recentCount");
  private static final Method EXPUNGED_UIDS = ofMailbox("expungedUids");
  private static final Method FLAG_UPDATE_UIDS = ofMailbox("flagUpdateUids");
  private static final Method RESET_EVENTS = ofMailbox("resetEvents");
  private static final Method RESET_EXPUNGED_UIDS = ofMailbox("resetExpungedUids");
  private static final Method RESET_NEW_APPLICABLE_FLAGS = ofMailbox("resetNewApplicableFlags");

  private static final Field WRITER =
      Reflection.field(ImapResponseComposerImpl.class, "writer", ImapResponseWriter.class);
  private static final Field CHANNEL =
      Reflection.field(ChannelImapResponseWriter.class, "channel", Channel.class);

  /** The last UID and the message count that the client is known to have been told. */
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

  private UnsolicitedResponses() {}

  private static Method ofMailbox(String name) {
    return Reflection.method(SelectedMailbox.class, name);
  }

  /** Notes each EXISTS that James's own commands send, so that ours do not repeat it. */
  public static final class ExistsEncoder extends ExistsResponseEncoder {
    @Override
    public void encode(ExistsResponse response, ImapResponseComposer composer) throws IOException {
      super.encode(response, composer);
      if (composer instanceof ImapResponseComposerImpl
          && Reflection.read(WRITER, composer) instanceof ChannelImapResponseWriter writer) {
        Channel channel = (Channel) Reflection.read(CHANNEL, writer);
        ImapSession session = channel.attr(NettyConstants.IMAP_SESSION_ATTRIBUTE_KEY).get();
        SelectedMailbox selected = session == null ? null : session.getSelected();
        if (session != null && selected != null) {
          synchronized (selected) {
            if (selected.existsCount() == response.getNumberOfMessages()) {
              session.setAttribute(ANNOUNCED, Announced.all(selected));
            }
          }
        }
      }
    }
  }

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
  public static ImapSession take(ImapSession session, Responder responder, boolean withExpunges) {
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
    return Proxies.of(ImapSession.class, session, Map.of(GET_SELECTED, none -> news));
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
    return Proxies.of(
        SelectedMailbox.class,
        selected,
        Map.of(
            IS_SIZE_CHANGED, none -> grown,
            HAS_NEW_APPLICABLE_FLAGS, none -> newKeywords,
            EXISTS_COUNT, none -> count,
            RECENT_COUNT, none -> recent,
            EXPUNGED_UIDS, none -> expunged,
            FLAG_UPDATE_UIDS, none -> flagged,
            RESET_EVENTS, none -> null,
            RESET_EXPUNGED_UIDS, none -> null,
            RESET_NEW_APPLICABLE_FLAGS, none -> null));
  }
}
