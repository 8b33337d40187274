package io.casemap.james.internal.host;

import com.google.inject.Inject;
import com.google.inject.Provider;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.configuration2.BaseHierarchicalConfiguration;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailetcontainer.api.MailProcessor;
import org.apache.james.mailetcontainer.impl.MailetProcessorImpl;
import org.apache.james.mailetcontainer.impl.MatcherMailetPair;
import org.apache.james.mailetcontainer.lib.AbstractStateCompositeProcessor;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.transport.mailets.LocalDelivery;
import org.apache.james.user.api.UsersRepository;
import org.apache.mailet.Mail;
import org.apache.mailet.Mailet;

/**
 * Takes a mail through the rest of a processor. The API of James 3.8 and 3.9 can only queue a mail
 * for a processor's start, where the earlier mailets would forward, archive or answer it a second
 * time.
 */
public record LaterMailets(
    Provider<MailProcessor> container,
    MetricFactory metrics,
    UsersRepository users,
    MailboxManager mailboxes) {
  private static final Method SET_UP_ROUTING =
      Reflection.method(MailetProcessorImpl.class, "setupRouting", List.class);
  private static final Constructor<?> NEW_PROCESSOR = processorConstructor();

  @Inject
  public LaterMailets {}

  /** Whether James's own LocalDelivery is among them, so that {@link #process} sees a failure. */
  public boolean includeDelivery(Mail mail, Mailet mailet) {
    return after(mail, mailet).stream().flatMap(List::stream).anyMatch(LaterMailets::delivers);
  }

  /**
   * Runs the mailets after {@code mailet} in the processor that the mail's state names, on this
   * thread. If LocalDelivery is among them, it adds the flags, and this throws if it cannot store
   * the mail. Declares Exception because James's own exception type differs between versions.
   */
  public void process(Mail mail, Mailet mailet, List<String> flags) throws Exception {
    Optional<List<MatcherMailetPair>> later = after(mail, mailet);
    if (later.isEmpty()) {
      throw new IllegalStateException("the Sieve mailet is not in processor " + mail.getState());
    }
    WatchedDelivery delivery = new WatchedDelivery(flags);
    List<MatcherMailetPair> pairs = new ArrayList<>();
    for (MatcherMailetPair pair : later.get()) {
      pairs.add(
          delivers(pair)
              ? new MatcherMailetPair(
                  pair.getMatcher(),
                  delivery.inPlaceOf((LocalDelivery) pair.getMailet(), users, mailboxes, metrics))
              : pair);
    }
    BaseHierarchicalConfiguration configuration = new BaseHierarchicalConfiguration();
    configuration.addProperty("[@state]", mail.getState());
    MailetProcessorImpl rest = newProcessor(mail.getState());
    rest.configure(configuration);
    rest.setRootMailProcessor(container.get());
    Reflection.run(SET_UP_ROUTING, rest, pairs);
    rest.service(mail);
    if (delivery.failed()) {
      throw new IOException("the server cannot store the message there");
    }
  }

  private Optional<List<MatcherMailetPair>> after(Mail mail, Mailet mailet) {
    if (!(container.get() instanceof AbstractStateCompositeProcessor root
        && root.getProcessor(mail.getState()) instanceof MailetProcessorImpl processor)) {
      return Optional.empty();
    }
    List<MatcherMailetPair> pairs = processor.getPairs();
    int position = pairs.stream().map(MatcherMailetPair::getMailet).toList().indexOf(mailet);
    return position < 0 ? Optional.empty() : Optional.of(pairs.subList(position + 1, pairs.size()));
  }

  private static boolean delivers(MatcherMailetPair pair) {
    return pair.getMailet().getClass() == LocalDelivery.class;
  }

  private MailetProcessorImpl newProcessor(String name) {
    return (MailetProcessorImpl)
        (NEW_PROCESSOR.getParameterCount() == 2
            ? Reflection.create(NEW_PROCESSOR, name, metrics)
            : Reflection.create(NEW_PROCESSOR, metrics));
  }

  private static Constructor<?> processorConstructor() {
    try {
      return Reflection.constructor(MailetProcessorImpl.class, String.class, MetricFactory.class);
    } catch (UnsupportedJames before39) {
      return Reflection.constructor(MailetProcessorImpl.class, MetricFactory.class);
    }
  }
}
