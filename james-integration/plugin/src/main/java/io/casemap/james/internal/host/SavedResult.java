package io.casemap.james.internal.host;

import io.casemap.james.internal.wire.IdRanges;
import java.util.stream.LongStream;
import org.apache.james.imap.api.message.IdRange;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.api.process.SearchResUtil;
import org.apache.james.imap.api.process.SelectedMailbox;
import org.apache.james.mailbox.MessageUid;

/**
 * The messages that "$" names (RFC 5182). James 3.8 and 3.9 save sequence numbers or UIDs, and
 * later take them for whichever the command uses. Here they are always UIDs, so that they stay the
 * same messages after an EXPUNGE. They are kept in James's own place, which SELECT and EXAMINE
 * empty.
 */
public final class SavedResult {
  private SavedResult() {}

  public static void save(ImapSession session, LongStream uids) {
    SearchResUtil.saveSequenceSet(session, IdRanges.of(uids.sorted().toArray()));
  }

  public static void clear(ImapSession session) {
    SearchResUtil.resetSavedSequenceSet(session);
  }

  /** The saved messages that the connection still has, by UID or by sequence number. */
  public static IdRange[] ranges(ImapSession session, boolean useUids) {
    SelectedMailbox selected = session.getSelected();
    LongStream.Builder names = LongStream.builder();
    for (IdRange range : SearchResUtil.getSavedSequenceSet(session)) {
      LongStream.rangeClosed(range.getLowVal(), range.getHighVal())
          .forEach(
              uid ->
                  selected
                      .msn(MessageUid.of(uid))
                      .ifPresent(number -> names.add(useUids ? uid : number.asInt())));
    }
    return IdRanges.of(names.build().toArray());
  }
}
