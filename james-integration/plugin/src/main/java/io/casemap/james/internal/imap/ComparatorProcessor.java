package io.casemap.james.internal.imap;

import com.google.inject.Inject;
import io.casemap.Collation;
import io.casemap.internal.keys.CollationOrder;
import io.casemap.james.internal.host.FatalErrors;
import io.casemap.settings.internal.Values;
import java.util.List;
import java.util.Optional;
import org.apache.james.imap.api.ImapConfiguration;
import org.apache.james.imap.api.process.ImapProcessor.Responder;
import org.apache.james.imap.api.process.ImapSession;
import org.apache.james.imap.processor.CapabilityProcessor;
import reactor.core.publisher.Mono;

/** COMPARATOR, and with it I18NLEVEL=2. */
final class ComparatorProcessor extends CommandProcessor<ComparatorRequest> {
  private final CapabilityProcessor capabilities;

  @Inject
  ComparatorProcessor(Parts parts, CapabilityProcessor capabilities) {
    super(ComparatorRequest.class, parts, "I18NLEVEL=2");
    this.capabilities = capabilities;
  }

  /** Withdraws I18NLEVEL=1. James adds up the capabilities that each configuration disables. */
  @Override
  public void configure(ImapConfiguration configuration) {
    super.configure(configuration);
    capabilities.configure(
        ImapConfiguration.builder()
            .disabledCaps("I18NLEVEL=1")
            .isCondstoreEnable(configuration.isCondstoreEnable())
            .build());
  }

  @Override
  protected Mono<Void> processRequestReactive(
      ComparatorRequest request, ImapSession session, Responder responder) {
    return Mono.defer(() -> unsolicitedResponses(session, responder, false))
        .then(Mono.fromRunnable(() -> FatalErrors.run(() -> choose(request, session, responder))));
  }

  private void choose(ComparatorRequest request, ImapSession session, Responder responder) {
    if (!request.orders.isEmpty()) {
      Optional<CollationOrder> first =
          request.orders.stream().filter(order -> !matching(order).isEmpty()).findFirst();
      if (first.isEmpty()) {
        // James would put an X before a response code that it does not know.
        responder.respond(
            new ResponseLine(request.getTag(), "NO [BADCOMPARATOR] No comparator matches."));
        return;
      }
      Collation chosen = matching(first.get()).get(0);
      activate(first.get().reversed() ? chosen.reversed() : chosen, session);
    }
    // The list holds identifiers, which have no direction.
    List<String> names =
        request.orders.stream()
            .flatMap(order -> matching(order).stream())
            .map(c -> c.name().replaceFirst("^-", ""))
            .distinct()
            .toList();
    String list = names.size() > 1 ? " (" + String.join(" ", names) + ")" : "";
    responder.respond(
        ResponseLine.untagged("COMPARATOR " + activeComparator(session).name() + list));
    okComplete(request, responder);
  }

  private List<Collation> matching(CollationOrder order) {
    return order.pattern().equalsIgnoreCase("default")
        ? List.of(settings.defaultComparator())
        : Values.offered(order.pattern());
  }
}
