package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.james.internal.admission.Ticket;
import io.casemap.james.internal.host.MailboxNames;
import io.casemap.james.internal.search.Matches;
import io.casemap.james.internal.search.Searcher;
import io.casemap.james.internal.storage.MailboxView;
import io.casemap.james.internal.storage.ReadableMailboxes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.james.imap.api.display.ModifiedUtf7;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.api.process.SelectedMailbox;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.SubscriptionManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.Mailbox;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.MailboxPath;
import reactor.core.publisher.Mono;

/**
 * ESEARCH. A mailbox that is missing, or that the user may not read, is left out without a word.
 */
final class MultiSearchProcessor extends CommandProcessor<MultiSearchRequest> {
  private final ReadableMailboxes readable;
  private final SubscriptionManager subscriptions;

  @Inject
  MultiSearchProcessor(Parts parts, ReadableMailboxes readable, SubscriptionManager subscriptions) {
    super(MultiSearchRequest.class, parts, "MULTISEARCH");
    this.readable = readable;
    this.subscriptions = subscriptions;
  }

  @Override
  protected Mono<Void> processRequestReactive(
      MultiSearchRequest request, ImapSession session, Responder responder) {
    return answer(request, session, responder, search -> searchEach(request, session, search));
  }

  private Answer searchEach(MultiSearchRequest request, ImapSession session, Searcher.Search search)
      throws IOException, MailboxException {

    Optional<MailboxId> selected =
        Optional.ofNullable(session.getSelected()).map(SelectedMailbox::getMailboxId);
    List<String> lines = new ArrayList<>();
    SearchResult saved = null;
    for (Matches matches :
        search.in(
            mailboxes(request, session.getMailboxSession(), selected, search.ticket()),
            selected.map(id -> Map.of(id, MailboxView.of(session))).orElse(Map.of()))) {
      Mailbox mailbox = matches.messages().mailbox().getMailboxEntity();
      SearchResult result = new SearchResult(matches, request);
      saved = selected.equals(Optional.of(mailbox.getMailboxId())) ? result : saved;
      if (!result.isEmpty() && !request.form.options().isSilent()) {
        lines.add(result.extended(correlators(mailbox, session.getMailboxSession())));
      }
    }
    return new Answer(lines, saved);
  }

  private List<MessageManager> mailboxes(
      MultiSearchRequest request, MailboxSession user, Optional<MailboxId> selected, Ticket ticket)
      throws MailboxException {
    if (request.isOnlySelected()) {
      return List.of(getMailboxManager().getMailbox(selected.orElseThrow(), user));
    }
    Set<MailboxPath> subscribed = new HashSet<>();
    if (request.has(MailboxSource.Kind.SUBSCRIBED)) {
      subscribed.addAll(subscriptions.subscriptions(user));
    }
    boolean personal =
        request.has(MailboxSource.Kind.PERSONAL) || request.has(MailboxSource.Kind.INBOXES);
    boolean withSelected = request.has(MailboxSource.Kind.SELECTED);
    Predicate<Mailbox> isAskedFor =
        mailbox -> {
          MailboxPath path = mailbox.generateAssociatedPath();
          Optional<String> name = MailboxNames.of(path, user);
          return name.isPresent()
              && ((personal && path.belongsTo(user))
                  || subscribed.contains(path)
                  || (withSelected && selected.equals(Optional.of(mailbox.getMailboxId())))
                  || request.sources.stream()
                      .anyMatch(source -> source.names(name.get(), user.getPathDelimiter())));
        };
    boolean withShares = !personal || request.sources.size() > 1;
    return readable.open(
        readable.listed(user, withShares, ticket).stream().filter(isAskedFor), user);
  }

  private static String correlators(Mailbox mailbox, MailboxSession user) {
    String name = MailboxNames.of(mailbox.generateAssociatedPath(), user).orElse(mailbox.getName());
    return " MAILBOX \""
        + ModifiedUtf7.encodeModifiedUTF7(name).replaceAll("[\"\\\\]", "\\\\$0")
        + "\" UIDVALIDITY "
        + mailbox.getUidValidity().asLong();
  }
}
