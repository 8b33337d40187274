package io.casemap.james.internal.storage;

import static java.util.Objects.requireNonNull;

import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.mail.internal.query.Candidates.Reader;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeoutException;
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
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Reads a mailbox with its user's session. Every method blocks, and throws if the storage fails, or
 * a CancellationException soon after the requester has gone. A message that was expunged meanwhile,
 * or that the requester goes on without, is marked as gone in the view.
 */
public record StoredMessages(
    MessageManager mailbox,
    MailboxSession session,
    MailboxView view,
    MailAccess access,
    String metricPrefix,
    Requester requester) {

  private static final Duration LONGEST_FETCH = Duration.ofMinutes(10);
  private static final int MESSAGES_AHEAD = 256;

  public MetricFactory metrics() {
    return access.metrics();
  }

  /** Asks James's own search. */
  public BitSet search(SearchQuery query) throws MailboxException {
    requester.stopIfGone();
    return view.indexesOf(
        requireNonNull(untilGone(mailbox.search(query, session)).collectList().block()).stream()
            .mapToLong(MessageUid::asLong));
  }

  /** Gives each message's flags, ids and dates, as the storage has them now. */
  public void readMetadata(BitSet wanted, ObjIntConsumer<MessageResult> reader) throws IOException {
    readInRanges(wanted, FetchGroup.MINIMAL, (index, result) -> reader.accept(result, index));
  }

  /** Without headers, a message can only be asked for its size and its time of arrival. */
  public void readHeaders(BitSet wanted, boolean withHeaders, Reader reader) throws IOException {
    if (wanted.isEmpty()) {
      return;
    }
    TimeMetric timer = metrics().timer(metricPrefix + "read.headers");
    readInRanges(
        wanted,
        withHeaders ? FetchGroup.HEADERS : FetchGroup.MINIMAL,
        (index, result) -> read(index, result, false, reader));
    timer.stopAndPublish();
  }

  private void readInRanges(BitSet wanted, FetchGroup group, ResultReader reader)
      throws IOException {
    Pass pass = new Pass(wanted, group, reader);
    for (MessageRange range : view.rangesCovering(wanted)) {
      pass.read(view.indexOf(range.getUidFrom().asLong()), view.indexOf(range.getUidTo().asLong()));
    }
    view.markGone(pass.unread);
  }

  /** First asks the storage for the sizes. */
  public void readWhole(BitSet wanted, Reader reader) throws IOException {
    Map<Integer, Long> sizes = new HashMap<>();
    readHeaders(wanted, false, (index, message) -> sizes.put(index, message.source().size()));
    readWhole(view.presentAmong(wanted), index -> sizes.getOrDefault(index, 0L), reader);
  }

  /** Fetches no other message than those wanted, in batches that fit the budget. */
  public void readWhole(BitSet wanted, IntToLongFunction sizes, Reader reader) throws IOException {
    ReadingBudget budget = access.budget();
    TimeMetric timer = metrics().timer(metricPrefix + "read.bodies");
    Metric scanned = metrics().generate(metricPrefix + "messages.scanned");
    Pass pass =
        new Pass(
            wanted,
            FetchGroup.FULL_CONTENT,
            (index, result) -> {
              scanned.increment();
              read(index, result, true, reader);
            });
    long inAll = wanted.stream().mapToLong(sizes).sum();
    if (!budget.isSmall(inAll)) {
      requester.expectLargeRead();
    }
    int first = wanted.nextSetBit(0);
    while (first >= 0) {
      int last = first;
      long octets = sizes.applyAsLong(first);
      while (wanted.get(last + 1) && octets + sizes.applyAsLong(last + 1) <= budget.batchOctets()) {
        octets += sizes.applyAsLong(++last);
      }
      ReadingBudget.Lease lease = budget.take(octets, inAll, requester);
      try (lease) {
        pass.read(first, last);
      }
      first = wanted.nextSetBit(last + 1);
    }
    view.markGone(pass.unread);
    timer.stopAndPublish();
  }

  private void read(int index, MessageResult result, boolean whole, Reader reader)
      throws IOException {
    Deadline deadline = requester.newDeadline();
    try (Source source = new Source(result, whole, deadline)) {
      MailMessage message = access.open(source, deadline);
      reader.read(index, message);
      requester.messageRead(message);
    } catch (Deadline.Exceeded e) {
      throw new TimeLimitException(view.uid(index), e);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      requester.stopIfGone();
      // Some back ends load content on demand, by when the message may have been expunged.
      if (isStored(index) && !requester.goesOnWithout(mailbox.getId(), view.uid(index), e)) {
        throw e;
      }
      view.markGone(index);
    }
  }

  private boolean isStored(int index) {
    return fetch(view.range(index, index), FetchGroup.MINIMAL).blockFirst() != null;
  }

  private Flux<MessageResult> fetch(MessageRange range, FetchGroup group) {
    // Reactor swallows an OutOfMemoryError, so without a time-out the lease could be held for ever.
    return untilGone(mailbox.getMessagesReactive(range, group, session))
        .takeUntilOther(Mono.never().timeout(LONGEST_FETCH));
  }

  private <T> Flux<T> untilGone(Publisher<T> storage) {
    return Flux.from(storage)
        .takeUntilOther(
            Flux.interval(Duration.ofMillis(Requester.POLL_MILLIS))
                .filter(tick -> requester.hasGone())
                .next()
                .then(Mono.error(CancellationException::new)));
  }

  private interface ResultReader {
    void read(int index, MessageResult result) throws IOException;
  }

  /** One reading of some messages. */
  private final class Pass {
    /** What stays here is no longer in the storage. */
    private final BitSet unread;

    private final FetchGroup group;
    private final ResultReader reader;

    Pass(BitSet wanted, FetchGroup group, ResultReader reader) {
      this.unread = (BitSet) wanted.clone();
      this.group = group;
      this.reader = reader;
    }

    /** One missing blob fails a whole fetch, so a range that fails is halved until it is found. */
    void read(int from, int to) throws IOException {
      int first = unread.nextSetBit(from);
      int last = unread.previousSetBit(to);
      RuntimeException failure = first < 0 || first > last ? null : fetchAndRead(first, last);
      if (failure == null) {
        return;
      }
      requester.stopIfGone();
      if (group.equals(FetchGroup.MINIMAL) || failure.getCause() instanceof TimeoutException) {
        throw failure;
      }
      // This throws if the storage fails altogether.
      boolean stored = isStored(first);
      if (first < last) {
        int middle = (first + last) >>> 1;
        read(first, middle);
        read(middle + 1, last);
      } else if (stored && !requester.goesOnWithout(mailbox.getId(), view.uid(first), failure)) {
        throw failure;
      }
    }

    /** Returns the storage's failure, if any. The reader's own are thrown. */
    private @Nullable RuntimeException fetchAndRead(int first, int last) throws IOException {
      requester.stopIfGone();
      try (Stream<MessageResult> results =
          fetch(view.range(first, last), group).toStream(MESSAGES_AHEAD)) {
        Iterator<MessageResult> each = results.iterator();
        while (true) {
          try {
            if (!each.hasNext()) {
              return null;
            }
          } catch (RuntimeException failure) {
            return failure;
          }
          readIfWanted(each.next());
        }
      }
    }

    private void readIfWanted(MessageResult result) throws IOException {
      requester.stopIfGone();
      int index = view.indexOf(result.getUid().asLong());
      if (index >= 0 && unread.get(index)) {
        unread.clear(index);
        reader.read(index, result);
      }
    }
  }

  private final class Source implements MessageSource, AutoCloseable {
    private final MessageResult result;
    private final boolean whole;
    private final Deadline deadline;
    private ReadingBudget.@Nullable Lease lease;

    Source(MessageResult result, boolean whole, Deadline deadline) {
      this.result = result;
      this.whole = whole;
      this.deadline = deadline;
    }

    /** After a fetch of headers this is rare: only raw 8-bit text needs the body's charset. */
    @Override
    public InputStream open() throws IOException {
      if (!whole && lease == null) {
        lease = deadline.excluding(() -> access.budget().take(size(), size(), requester));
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
