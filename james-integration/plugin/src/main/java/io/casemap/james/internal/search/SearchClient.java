package io.casemap.james.internal.search;

import io.casemap.james.internal.storage.Requester;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.metrics.api.Metric;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@link Requester} for a client's search. It also counts what could not be read. */
final class SearchClient implements Requester {
  /** After more unreadable messages in a row, the storage is taken to be down: the search fails. */
  private static final int MOST_UNREADABLE_IN_A_ROW = 20;

  private static final Logger LOGGER = LoggerFactory.getLogger(SearchClient.class);

  private final SearchThreads.Search search;
  private final Duration messageTime;

  private final Metric unreadableMetric;
  private int unreadable;
  private int unreadableInARow;
  private int withoutDocuments;

  SearchClient(SearchThreads.Search search, Duration messageTime, Metric unreadableMetric) {
    this.search = search;
    this.messageTime = messageTime;

    this.unreadableMetric = unreadableMetric;
  }

  @Override
  public boolean hasGone() {
    return search.mustStop();
  }

  @Override
  public boolean isClient() {
    return true;
  }

  @Override
  public void expectLargeRead() {
    search.provesLarge();
  }

  @Override
  public Deadline newDeadline() {
    return Deadline.after(messageTime, search::mustStop);
  }

  @Override
  public void messageRead(MailMessage message) {
    withoutDocuments += message.documentsProblem().isPresent() ? 1 : 0;
    unreadableInARow = 0;
  }

  @Override
  public boolean goesOnWithout(MailboxId mailbox, long uid, Throwable cause) {
    if (++unreadableInARow > MOST_UNREADABLE_IN_A_ROW) {
      return false;
    }
    if (unreadable++ == 0) {
      LOGGER.warn(
          "A search leaves out UID {} of mailbox {}: it cannot be read",
          uid,
          mailbox.serialize(),
          cause);
    }
    unreadableMetric.increment();
    return true;
  }

  /** What the answer lacks, in words for the client. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (unreadable > 0) {
      warnings.add("Messages left out because they cannot be read: " + unreadable);
    }
    if (withoutDocuments > 0) {
      warnings.add(
          "Messages searched without their documents, because the extractor cannot run: "
              + withoutDocuments);
    }
    return warnings;
  }
}
