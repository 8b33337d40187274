package io.casemap.james.internal.storage;

import io.casemap.index.internal.upkeep.MailStore;
import io.casemap.james.internal.admission.LimitException;
import io.casemap.james.internal.admission.Need;
import io.casemap.james.internal.admission.Ticket;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.mail.internal.query.Candidates.Reader;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

/**
 * Reads a mailbox with its user's session. Every method blocks, and throws if the storage fails or
 * the requester's ticket must stop. A message that was expunged meanwhile, or that the requester
 * goes on without, is marked as gone in the view.
 *
 * <p>A reader may get a message a second time, if its first reading ended in {@link Postponed}.
 */
public record StoredMessages(
    MessageManager mailbox,
    MailboxSession session,
    MailboxView view,
    MailAccess access,
    String metricPrefix,
    Requester requester) {
  private static final int MESSAGES_AHEAD = 256;

  /** Up to this many headers are read at once, without waiting for another search's pass. */
  private static final int FEW_HEADERS = 256;

  /** Takes no more memory than the headers that a turn fetches ahead. */
  private static final int SMALL_MESSAGE = 256 << 10;

  public MetricFactory metrics() {
    return access.metrics();
  }

  public Ticket ticket() {
    return requester.ticket();
  }

  /** For those of these UIDs that are in the view and in the storage. */
  public void readStamps(long[] uids, MailStore.StampReader reader) throws IOException {
    readMetadata(
        view.indexesOf(LongStream.of(uids)),
        (message, index) ->
            reader.read(
                view.uid(index),
                message.getSize(),
                message.getInternalDate().toInstant().getEpochSecond()));
  }

  /** Asks James's own search. */
  public BitSet search(SearchQuery query) throws MailboxException {
    ticket().pause();
    return view.indexesOf(
        ticket().await(mailbox.search(query, session)).stream().mapToLong(MessageUid::asLong));
  }

  /** Gives each message's flags, ids and dates, as the storage has them now. */
  public void readMetadata(BitSet wanted, ObjIntConsumer<MessageResult> reader) throws IOException {
    Pass pass =
        new Pass(wanted, FetchGroup.MINIMAL, (index, result) -> reader.accept(result, index));
    for (MessageRange range : view.rangesCovering(wanted)) {
      ticket().hold(Need.TURN);
      pass.read(range, index -> true);
    }
    view.markGone(pass.unread);
  }

  /**
   * Without headers, a message can only be asked for its size and its time of arrival.
   *
   * @param isStillWanted is asked just before a message is fetched. A user's long passes over one
   *     mailbox take turns, so that each can leave out what another has read for it.
   */
  public void readHeaders(
      BitSet wanted, boolean withHeaders, IntPredicate isStillWanted, Reader reader)
      throws IOException {
    if (wanted.isEmpty()) {
      return;
    }
    TimeMetric timer = metrics().timer(metricPrefix + "read.headers");
    BitSet smallBodies = new BitSet();
    List<Map.Entry<Integer, Long>> largeBodies = new ArrayList<>();
    Pass headers =
        new Pass(
            wanted,
            withHeaders ? FetchGroup.HEADERS : FetchGroup.MINIMAL,
            (index, result) -> {
              // This is rare: only raw 8-bit text in a header needs the charset of the body.
              if (tryToRead(index, new Source(result, false), DocumentReader.NONE, reader)) {
                return;
              }
              if (result.getSize() <= SMALL_MESSAGE) {
                smallBodies.set(index);
              } else {
                largeBodies.add(Map.entry(index, result.getSize()));
              }
            });
    Need need =
        wanted.cardinality() > FEW_HEADERS ? Need.pass(mailbox.getId().serialize()) : Need.TURN;
    for (MessageRange range : view.rangesCovering(wanted)) {
      ticket().hold(need);
      headers.read(range, isStillWanted);
      // Within the pass, or the next search would fetch the range again for these.
      for (int index : smallBodies.stream().toArray()) {
        readAlone(index, DocumentReader.NONE, reader);
      }
      smallBodies.clear();
    }
    view.markGone(headers.unread);
    for (Map.Entry<Integer, Long> message : largeBodies) {
      ticket().hold(Need.mail(message.getValue()));
      if (isStillWanted.test(message.getKey())) {
        readAlone(message.getKey(), DocumentReader.NONE, reader);
      }
    }
    ticket().hold(Need.TURN);
    timer.stopAndPublish();
  }

  /** Reads by UID, in a view that is {@link MailboxView#forFetching} them. */
  public void readWhole(long[] uids, MailStore.Reader reader) throws IOException {
    readWhole(
        view.indexesOf(LongStream.of(uids)),
        (index, message) -> reader.read(view.uid(index), message));
  }

  /** First asks the storage for the sizes. */
  public void readWhole(BitSet wanted, Reader reader) throws IOException {
    Map<Integer, Long> sizes = new HashMap<>();
    readMetadata(wanted, (message, index) -> sizes.put(index, message.getSize()));
    readWhole(view.presentAmong(wanted), index -> sizes.getOrDefault(index, 0L), reader);
  }

  /** Fetches no other message than those wanted, in batches that fit the user's share of memory. */
  public void readWhole(BitSet wanted, IntToLongFunction sizes, Reader reader) throws IOException {
    TimeMetric timer = metrics().timer(metricPrefix + "read.bodies");
    Metric scanned = metrics().generate(metricPrefix + "messages.scanned");
    Queue<Integer> needExtractor = new ArrayDeque<>();
    Pass pass =
        new Pass(
            wanted,
            FetchGroup.FULL_CONTENT,
            (index, result) -> {
              scanned.increment();
              if (!tryToRead(index, new Source(result, true), access.documents().known(), reader)) {
                needExtractor.add(index);
              }
            });
    long batchOctets = access.admission().batchOctets();
    int first = wanted.nextSetBit(0);
    while (first >= 0) {
      int last = first;
      long octets = sizes.applyAsLong(first);
      while (wanted.get(last + 1) && octets + sizes.applyAsLong(last + 1) <= batchOctets) {
        octets += sizes.applyAsLong(++last);
      }
      ticket().hold(Need.mail(octets));
      pass.read(first, last);
      while (!needExtractor.isEmpty()) {
        int index = needExtractor.remove();
        ticket().hold(Need.extractor(sizes.applyAsLong(index)));
        readAlone(index, access.documents().extracting(ticket()), reader);
      }
      first = wanted.nextSetBit(last + 1);
    }
    view.markGone(pass.unread);
    ticket().hold(Need.TURN);
    timer.stopAndPublish();
  }

  private void readAlone(int index, DocumentReader documents, Reader reader) throws IOException {
    BitSet one = new BitSet();
    one.set(index);
    Pass pass =
        new Pass(
            one,
            FetchGroup.FULL_CONTENT,
            (same, result) -> tryToRead(index, new Source(result, true), documents, reader));
    pass.read(index, index);
    view.markGone(pass.unread);
  }

  /** Returns false if the message was {@link Postponed}. */
  private boolean tryToRead(int index, Source source, DocumentReader documents, Reader reader)
      throws IOException {
    try {
      reader.read(
          index, new MailMessage(source, requester.rules(), requester.newDeadline(), documents));
      requester.messageRead();
    } catch (Postponed e) {
      return false;
    } catch (Deadline.Exceeded e) {
      throw LimitException.tooLarge("Stopped at UID " + view.uid(index) + ": " + e.getMessage());
    } catch (IOException | RuntimeException | StackOverflowError e) {
      ticket().stopIfDue();
      // Some back ends load content on demand, by when the message may have been expunged.
      if (isStored(index) && !requester.goesOnWithout(mailbox.getId(), view.uid(index), e)) {
        throw e;
      }
      view.markGone(index);
    }
    return true;
  }

  private boolean isStored(int index) {
    return fetch(view.range(index, index), FetchGroup.MINIMAL).blockFirst() != null;
  }

  private Flux<MessageResult> fetch(MessageRange range, FetchGroup group) {
    return ticket().watch(mailbox.getMessagesReactive(range, group, session));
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

    void read(MessageRange range, IntPredicate isStillWanted) throws IOException {
      int first = view.indexOf(range.getUidFrom().asLong());
      int last = view.indexOf(range.getUidTo().asLong());
      IntStream.rangeClosed(first, last)
          .filter(unread::get)
          .filter(isStillWanted.negate())
          .forEach(unread::clear);
      read(first, last);
    }

    /** One missing blob fails a whole fetch, so a range that fails is halved until it is found. */
    void read(int from, int to) throws IOException {
      int first = unread.nextSetBit(from);
      int last = unread.previousSetBit(to);
      RuntimeException failure = first < 0 || first > last ? null : fetchAndRead(first, last);
      if (failure == null) {
        return;
      }
      if (group.equals(FetchGroup.MINIMAL)
          || failure instanceof LimitException
          || ticket().mustStop()) {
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
      ticket().progress();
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
      ticket().progress();
      int index = view.indexOf(result.getUid().asLong());
      if (index >= 0 && unread.get(index)) {
        unread.clear(index);
        reader.read(index, result);
      }
    }
  }

  private record Source(MessageResult result, boolean hasBody) implements MessageSource {
    @Override
    public InputStream open() throws IOException {
      if (!hasBody) {
        throw new Postponed();
      }
      try {
        return result.getFullContent().getInputStream();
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
