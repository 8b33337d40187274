package io.casemap.james.internal.compat;

import com.google.inject.Inject;
import com.google.inject.Provider;
import java.lang.reflect.Method;
import java.util.List;
import org.apache.commons.configuration2.BaseHierarchicalConfiguration;
import org.apache.james.mailetcontainer.api.MailProcessor;
import org.apache.james.mailetcontainer.impl.MailetProcessorImpl;
import org.apache.james.mailetcontainer.impl.MatcherMailetPair;
import org.apache.james.mailetcontainer.lib.AbstractStateCompositeProcessor;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.mailet.Mail;
import org.apache.mailet.Mailet;

/**
 * Takes a mail through the rest of a processor. James's API can only queue a mail for a processor's
 * start, where the earlier mailets would forward, archive or answer it a second time.
 */
public final class LaterMailets {
  private final Provider<MailProcessor> container;
  private final MetricFactory metrics;

  @Inject
  LaterMailets(Provider<MailProcessor> container, MetricFactory metrics) {
    this.container = container;
    this.metrics = metrics;
  }

  /**
   * Runs the mailets after {@code mailet} in the processor that the mail's state names, on this
   * thread. Declares Exception because James's own exception type differs between versions.
   */
  public void process(Mail mail, Mailet mailet) throws Exception {
    AbstractStateCompositeProcessor root = (AbstractStateCompositeProcessor) container.get();
    List<MatcherMailetPair> pairs =
        ((MailetProcessorImpl) root.getProcessor(mail.getState())).getPairs();
    int position = pairs.stream().map(MatcherMailetPair::getMailet).toList().indexOf(mailet);
    if (position < 0) {
      throw new IllegalStateException("the Sieve mailet is not in processor " + mail.getState());
    }
    BaseHierarchicalConfiguration configuration = new BaseHierarchicalConfiguration();
    configuration.addProperty("[@state]", mail.getState());
    MailetProcessorImpl rest = newProcessor(mail.getState());
    rest.configure(configuration);
    rest.setRootMailProcessor(root);
    Method setupRouting = MailetProcessorImpl.class.getDeclaredMethod("setupRouting", List.class);
    setupRouting.setAccessible(true);
    setupRouting.invoke(rest, pairs.subList(position + 1, pairs.size()));
    rest.service(mail);
  }

  private MailetProcessorImpl newProcessor(String name) throws ReflectiveOperationException {
    try {
      return MailetProcessorImpl.class
          .getConstructor(String.class, MetricFactory.class)
          .newInstance(name, metrics);
    } catch (NoSuchMethodException before39) {
      return new MailetProcessorImpl(metrics);
    }
  }
}
