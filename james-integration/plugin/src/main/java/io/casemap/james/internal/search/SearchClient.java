package io.casemap.james.internal.search;

import io.casemap.james.internal.admission.Ticket;
import io.casemap.james.internal.storage.Requester;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.query.Answer;
import io.casemap.mail.internal.text.MailRules;
import java.time.Duration;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.metrics.api.Metric;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@link Requester} for a client's search. It keeps the counts for the client and the log. */
final class SearchClient implements Requester {
  /** After more unreadable messages in a row, the storage is taken to be down: the search fails. */
  private static final int MOST_UNREADABLE_IN_A_ROW = 20;

  private static final Logger LOGGER = LoggerFactory.getLogger(SearchClient.class);

  private final Ticket ticket;
  private final MailRules rules;
  private final Duration messageTime;
  private final Metric unreadableMetric;
  private String lastMailbox = "none";
  private int mailboxes;
  private long messages;
  private long read;
  private int unreadable;
  private int unreadableInARow;
  private int undecided;
  private String whyUndecided = "a message of their thread cannot be read";

  SearchClient(Ticket ticket, MailRules rules, Duration messageTime, Metric unreadableMetric) {
    this.ticket = ticket;
    this.rules = rules;
    this.messageTime = messageTime;
    this.unreadableMetric = unreadableMetric;
  }

  @Override
  public Ticket ticket() {
    return ticket;
  }

  @Override
  public MailRules rules() {
    return rules;
  }

  @Override
  public Deadline newDeadline() {
    return Deadline.after(messageTime, ticket::mustStop);
  }

  void opens(MailboxId mailbox, int size) {
    lastMailbox = mailbox.serialize();
    mailboxes++;
    messages += size;
  }

  @Override
  public void messageRead() {
    read++;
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

  void answered(Answer answer) {
    int count = answer.undecided().cardinality();
    undecided += count;
    unreadableMetric.add(count);
    whyUndecided = answer.problem().orElse(whyUndecided);
  }

  int leftOut() {
    return unreadable + undecided;
  }

  /** For the log, so without any of the user's text. */
  String counts() {
    return "mailbox "
        + lastMailbox
        + (mailboxes > 1 ? " and " + (mailboxes - 1) + " more" : "")
        + ", "
        + messages
        + " messages, "
        + read
        + " read, "
        + unreadable
        + " unreadable"
        + (undecided > 0 ? ", " + undecided + " undecided because " + whyUndecided : "");
  }
}
