package io.casemap.james.internal.index;

import io.casemap.index.internal.upkeep.Indexer;
import java.util.List;
import org.apache.james.events.Event;
import org.apache.james.events.EventListener;
import org.apache.james.mailbox.MessageUid;
import org.apache.james.mailbox.events.MailboxEvents;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/** Notes each change for the indexer. It does no more, since a listener holds its command up. */
record IndexListener(Indexer indexer) implements EventListener.ReactiveEventListener {
  static final String GROUP = "casemap-index";

  @Override
  public boolean isHandling(Event event) {
    return event instanceof MailboxEvents.Added
        || event instanceof MailboxEvents.Expunged
        || event instanceof MailboxEvents.MailboxDeletion;
  }

  @Override
  public Publisher<Void> reactiveEvent(Event event) {
    return Mono.fromRunnable(() -> note(event));
  }

  private void note(Event event) {
    if (!(event instanceof MailboxEvents.MailboxEvent change)
        || change.getMailboxPath().getUser() == null) {
      return;
    }
    String owner = change.getMailboxPath().getUser().asString();
    String mailboxId = change.getMailboxId().serialize();
    if (change instanceof MailboxEvents.Added added) {
      indexer.added(owner, mailboxId, uids(added));
    } else if (change instanceof MailboxEvents.Expunged expunged) {
      indexer.expunged(owner, mailboxId, uids(expunged));
    } else if (change instanceof MailboxEvents.MailboxDeletion) {
      indexer.compare(owner, mailboxId);
    }
  }

  private static List<Long> uids(MailboxEvents.MessageEvent event) {
    return event.getUids().stream().map(MessageUid::asLong).toList();
  }
}
