package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.Collation;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.JamesSearch;
import io.casemap.james.internal.search.Searcher;
import org.apache.james.imap.api.message.request.ImapRequest;
import org.apache.james.imap.api.process.ImapProcessor;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.message.request.SearchRequest;

/** What every processor needs. */
record ProcessorDependencies(JamesSearch.Parts james, Plugin plugin, Searcher searcher) {
  private static final String COMPARATOR = "io.casemap.james.COMPARATOR";

  @Inject
  ProcessorDependencies {}

  /** {@code search} is the command itself, or the search program inside it. */
  JamesSearch search(
      ImapRequest command,
      SearchRequest search,
      ImapSession session,
      ImapProcessor.Responder responder,
      Searcher.Finisher<JamesSearch.Answer> finisher) {
    return new JamesSearch(
        james,
        command,
        search,
        session,
        responder,
        (mailbox, query) ->
            searcher.search(session, mailbox, query, activeComparator(session), finisher));
  }

  Collation activeComparator(ImapSession session) {
    return session.getAttribute(COMPARATOR) instanceof Collation chosen
        ? chosen
        : plugin.settings().defaultComparator();
  }

  void activate(Collation comparator, ImapSession session) {
    session.setAttribute(COMPARATOR, comparator);
  }
}
