package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.Collation;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.search.Searcher;
import org.apache.james.imap.api.message.response.StatusResponseFactory;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.metrics.api.MetricFactory;

/** What every processor needs. */
record ProcessorDependencies(
    MailboxManager mailboxes,
    StatusResponseFactory responses,
    MetricFactory metrics,
    Plugin plugin,
    Searcher searcher) {
  private static final String COMPARATOR = "io.casemap.james.COMPARATOR";

  @Inject
  ProcessorDependencies {}

  Collation activeComparator(ImapSession session) {
    return session.getAttribute(COMPARATOR) instanceof Collation chosen
        ? chosen
        : plugin.settings().defaultComparator();
  }

  void activate(Collation comparator, ImapSession session) {
    session.setAttribute(COMPARATOR, comparator);
  }
}
