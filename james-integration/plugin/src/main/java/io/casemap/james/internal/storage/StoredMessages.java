package io.casemap.james.internal.storage;

import static java.util.Objects.requireNonNull;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.mail.internal.text.MailRules;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.FetchGroup;
import org.apache.james.mailbox.model.MessageRange;
import org.apache.james.mailbox.model.MessageResult;
import org.apache.james.mailbox.model.SearchQuery;
import org.apache.james.metrics.api.Metric;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.metrics.api.TimeMetric;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Reads a mailbox with its user's session. Every method blocks, and throws if the storage fails.
 *
 * @param abandoned tells whether the client has gone, which ends the reading
 */
public record StoredMessages(
    MessageManager mailbox,
    MailboxSession session,
    MailboxView view,
    MailRules rules,
    MetricFactory metrics,
    String metricPrefix,
    ReadingBudget budget,
    BooleanSupplier abandoned) {

  private static final Duration LONGEST_FETCH = Duration.ofMinutes(10);
  private static final int MESSAGES_AHEAD = 256;

  /** Takes one message and its index in the view. */
  public interface Reader {
    void read(int index, MailMessage message) throws IOException;
  }

  /** Asks James's own search. */
  public BitSet search(SearchQuery query) throws MailboxException {
    stopIfAbandoned();
    return view.indexesOf(
        requireNonNull(Flux.from(mailbox.search(query, session)).collectList().block()).stream()
            .mapToLong(MessageUid::asLong));
  }

  /** Gives each message's flags, ids and dates, as the storage has them now. */
  public void readMetadata(BitSet wanted, ObjIntConsumer<MessageResult> reader) throws IOException {
    BitSet unread = (BitSet) wanted.clone();
    for (MessageRange range : view.rangesCovering(wanted)) {
      forEach(range, FetchGroup.MINIMAL, unread, (index, result) -> reader.accept(result, index));
    }
    view.markGone(unread);
  }

  /** Without headers, a message can only be asked for its size and its time of arrival. */
  public void readHeaders(BitSet wanted, boolean withHeaders, Reader reader) throws IOException {
    if (wanted.isEmpty()) {
      return;
    }
    TimeMetric timer = metrics.timer(metricPrefix + "read.headers");
    BitSet unread = (BitSet) wanted.clone();
    for (MessageRange range : view.rangesCovering(wanted)) {
      read(range, withHeaders ? FetchGroup.HEADERS : FetchGroup.MINIMAL, unread, reader);
    }
    view.markGone(unread);
    timer.stopAndPublish();
  }

  /** First asks the storage for the sizes. */
  public void readWhole(BitSet wanted, Reader reader) throws IOException {
    Map<Integer, Long> sizes = new HashMap<>();
    readHeaders(wanted, false, (index, message) -> sizes.put(index, message.source().size()));
    readWhole(view.presentAmong(wanted), index -> sizes.getOrDefault(index, 0L), reader);
  }

  /** Fetches no other message than those wanted, in batches that fit the budget. */
  public void readWhole(BitSet wanted, IntToLongFunction sizes, Reader reader) throws IOException {
    TimeMetric timer = metrics.timer(metricPrefix + "read.bodies");
    BitSet unread = (BitSet) wanted.clone();
    int first = wanted.nextSetBit(0);
    while (first >= 0) {
      int last = first;
      long octets = sizes.applyAsLong(first);
      while (wanted.get(last + 1) && octets + sizes.applyAsLong(last + 1) <= budget.batchOctets()) {
        octets += sizes.applyAsLong(++last);
      }
      ReadingBudget.Lease lease = budget.take(octets);
      try (lease) {
        read(view.range(first, last), FetchGroup.FULL_CONTENT, unread, reader);
      }
      first = wanted.nextSetBit(last + 1);
    }
    view.markGone(unread);
    timer.stopAndPublish();
  }

  private void read(MessageRange range, FetchGroup group, BitSet unread, Reader reader)
      throws IOException {
    boolean whole = group.equals(FetchGroup.FULL_CONTENT);
    Metric scanned = metrics.generate(metricPrefix + "messages.scanned");
    forEach(
        range,
        group,
        unread,
        (index, result) -> {
          if (whole) {
            scanned.increment();
          }
          try (Source source = new Source(result, whole)) {
            reader.read(index, new MailMessage(source, rules));
          } catch (IOException e) {
            // Some back ends load content on demand, by when the message may have been expunged.
            if (fetch(result.getUid().toRange(), FetchGroup.MINIMAL).blockFirst() != null) {
              throw e;
            }
            unread.set(index);
          }
        });
  }

  private interface ResultReader {
    void read(int index, MessageResult result) throws IOException;
  }

  /** What stays in {@code unread} is no longer in the storage. */
  private void forEach(MessageRange range, FetchGroup group, BitSet unread, ResultReader reader)
      throws IOException {
    stopIfAbandoned();
    try (Stream<MessageResult> results = fetch(range, group).toStream(MESSAGES_AHEAD)) {
      for (Iterator<MessageResult> each = results.iterator(); each.hasNext(); ) {
        MessageResult result = each.next();
        stopIfAbandoned();
        int index = view.indexOf(result.getUid().asLong());
        if (index >= 0 && unread.get(index)) {
          unread.clear(index);
          reader.read(index, result);
        }
      }
    }
  }

  private Flux<MessageResult> fetch(MessageRange range, FetchGroup group) {
    // Reactor does not pass on an OutOfMemoryError, and our share of the budget would stay taken.
    return Flux.from(mailbox.getMessagesReactive(range, group, session))
        .takeUntilOther(Mono.never().timeout(LONGEST_FETCH));
  }

  private void stopIfAbandoned() {
    if (abandoned.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  private final class Source implements MessageSource, AutoCloseable {
    private final MessageResult result;
    private final boolean whole;
    private ReadingBudget.@Nullable Lease lease;

    Source(MessageResult result, boolean whole) {
      this.result = result;
      this.whole = whole;
    }

    /** After a fetch of headers this is rare: only raw 8-bit text needs the body's charset. */
    @Override
    public InputStream open() throws IOException {
      if (!whole && lease == null) {
        lease = budget.take(size());
      }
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

    @Override
    public void close() {
      if (lease != null) {
        lease.close();
      }
    }
  }
}
