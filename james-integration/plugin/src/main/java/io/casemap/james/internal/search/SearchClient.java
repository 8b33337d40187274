package io.casemap.james.internal.search;

import io.casemap.james.internal.storage.Requester;
import io.casemap.mail.internal.mime.Deadline;
import java.time.Duration;
import org.apache.james.metrics.api.Metric;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The terms on which one search reads mail, and its count of what it could not read. */
final class SearchClient implements Requester {
  /** More than this in a row are not some lost messages, but a storage that is down. */
  private static final int MOST_UNREADABLE_IN_A_ROW = 20;

  private static final Logger LOGGER = LoggerFactory.getLogger(SearchClient.class);

  private final SearchThreads.Search search;
  private final Duration messageTime;
  private final String mailboxId;
  private final Metric unreadableMetric;
  private int unreadable;
  private int unreadableInARow;

  SearchClient(
      SearchThreads.Search search,
      Duration messageTime,
      String mailboxId,
      Metric unreadableMetric) {
    this.search = search;
    this.messageTime = messageTime;
    this.mailboxId = mailboxId;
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
  public void expectMuch() {
    search.provesLarge();
  }

  @Override
  public Deadline newDeadline() {
    return Deadline.after(messageTime, search::mustStop);
  }

  @Override
  public void messageRead() {
    unreadableInARow = 0;
  }

  @Override
  public boolean goesOnWithout(long uid, Throwable cause) {
    if (++unreadableInARow > MOST_UNREADABLE_IN_A_ROW) {
      return false;
    }
    if (unreadable++ == 0) {
      LOGGER.warn(
          "A search leaves out UID {} of mailbox {}: it cannot be read", uid, mailboxId, cause);
    }
    unreadableMetric.increment();
    return true;
  }

  int unreadable() {
    return unreadable;
  }
}
