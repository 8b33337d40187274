package io.casemap.james.internal.search;

import static java.util.Objects.requireNonNull;

import io.casemap.mail.internal.MailMessage;
import io.casemap.mail.internal.MailRules;
import io.casemap.mail.internal.MessageSource;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.BitSet;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.FetchGroup;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.metrics.api.TimeMetric;
import reactor.core.publisher.Flux;

/**
 * Reads a mailbox with its user's session. Every method blocks, and throws if the storage fails.
 *
 * @param abandoned tells whether the client has gone, which ends the reading
 */
record StoredMessages(
    MessageManager mailbox,
    MailboxSession session,
    MailboxView view,
    MailRules rules,
    MetricFactory metrics,
    BooleanSupplier abandoned) {

  private static final int HEADERS_AHEAD = 256;
  private static final int MESSAGES_AHEAD = 8;

  /** Takes one message and its index in the view. */
  interface Reader {
    void read(int index, MailMessage message) throws IOException;
  }

  /** Asks James's own search. */
  BitSet search(SearchQuery query) throws MailboxException {
    stopIfAbandoned();
    return view.indexesOf(
        requireNonNull(Flux.from(mailbox.search(query, session)).collectList().block()).stream());
  }

  void readHeaders(BitSet wanted, Reader reader) throws IOException {
    read(wanted, FetchGroup.HEADERS, "casemap.read.headers", reader);
  }

  void readWhole(BitSet wanted, Reader reader) throws IOException {
    read(wanted, FetchGroup.FULL_CONTENT, "casemap.read.bodies", reader);
  }

  /** A wanted message that the storage no longer has is marked as gone in the view. */
  private void read(BitSet wanted, FetchGroup group, String timerName, Reader reader)
      throws IOException {
    if (wanted.isEmpty()) {
      return;
    }
    boolean whole = group.equals(FetchGroup.FULL_CONTENT);
    TimeMetric timer = metrics.timer(timerName);
    BitSet unread = (BitSet) wanted.clone();
    for (MessageRange range : view.rangesCovering(wanted)) {
      try (Stream<MessageResult> results =
          fetch(range, group).toStream(whole ? MESSAGES_AHEAD : HEADERS_AHEAD)) {
        for (Iterator<MessageResult> each = results.iterator(); each.hasNext(); ) {
          MessageResult result = each.next();
          stopIfAbandoned();
          int index = view.indexOf(result.getUid().asLong());
          if (index >= 0 && unread.get(index)) {
            unread.clear(index);
            reader.read(index, new MailMessage(new Source(result, whole), rules));
          }
        }
      }
    }
    view.markGone(unread);
    timer.stopAndPublish();
  }

  private Flux<MessageResult> fetch(MessageRange range, FetchGroup group) {
    return Flux.from(mailbox.getMessagesReactive(range, group, session));
  }

  private void stopIfAbandoned() {
    if (abandoned.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  private final class Source implements MessageSource {
    private final MessageResult result;
    private final boolean whole;

    Source(MessageResult result, boolean whole) {
      this.result = result;
      this.whole = whole;
    }

    /** After a fetch of headers this is rare: only raw 8-bit text needs the body's charset. */
    @Override
    public InputStream open() throws IOException {
      MessageResult full =
          whole ? result : fetch(result.getUid().toRange(), FetchGroup.FULL_CONTENT).blockFirst();
      try {
        return full == null ? openHeader() : full.getFullContent().getInputStream();
      } catch (MailboxException e) {
        throw new IOException(e);
      }
    }

    @Override
    public InputStream openHeader() throws IOException {
      try {
        return result.getHeaders().getInputStream();
      } catch (MailboxException e) {
        throw new IOException(e);
      }
    }

    @Override
    public Instant arrival() {
      return result.getInternalDate().toInstant();
    }

    @Override
    public long size() {
      return result.getSize();
    }
  }
}
