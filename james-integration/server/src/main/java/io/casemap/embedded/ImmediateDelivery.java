package io.casemap.embedded;

import com.google.inject.Inject;
import com.google.inject.Provider;
import com.google.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import javax.mail.MessagingException;
import org.apache.james.lifecycle.api.LifecycleUtil;
import org.apache.james.mailetcontainer.api.MailProcessor;
import org.apache.james.queue.api.MailQueueItemDecoratorFactory;
import org.apache.james.queue.api.MailQueueName;
import org.apache.james.queue.memory.MemoryMailQueueFactory;
import org.apache.james.server.core.MailImpl;
import org.apache.mailet.Mail;

/**
 * A spool that holds nothing, so a kill loses nothing. SMTP answers 250 once a mail is delivered,
 * with all the mail that it gave rise to, and 451 if that failed (RFC 5321 section 6.1).
 */
@Singleton
final class ImmediateDelivery extends MemoryMailQueueFactory {
  /** What is left of the delivery that this thread is making. */
  private static final ThreadLocal<Queue<Mail>> PENDING = new ThreadLocal<>();

  private final Provider<MailProcessor> mailets;
  private final MailQueueItemDecoratorFactory decorators;
  private final Clock clock;

  @Inject
  ImmediateDelivery(
      Provider<MailProcessor> mailets, MailQueueItemDecoratorFactory decorators, Clock clock) {
    super(decorators, clock);
    this.mailets = mailets;
    this.decorators = decorators;
    this.clock = clock;
  }

  @Override
  public MemoryCacheableMailQueue createQueue(MailQueueName name, PrefetchCount prefetch) {
    return new MemoryCacheableMailQueue(name, decorators, clock) {
      @Override
      public void enQueue(Mail mail, Duration delay) throws MailQueueException {
        try {
          Mail copy = MailImpl.duplicate(mail);
          copy.setName(mail.getName());
          copy.setState(mail.getState());
          deliver(copy);
        } catch (MessagingException e) {
          throw new MailQueueException("Cannot deliver " + mail.getName(), e);
        }
      }
    };
  }

  private void deliver(Mail first) throws MessagingException {
    if (PENDING.get() != null) {
      PENDING.get().add(first);
      return;
    }
    Queue<Mail> pending = new ArrayDeque<>();
    pending.add(first);
    PENDING.set(pending);
    try {
      for (Mail mail = first; mail != null; mail = pending.peek()) {
        // The mailets put a mail that failed in a repository, which is in memory.
        boolean failed = Mail.ERROR.equals(mail.getState());
        mailets.get().service(mail);
        if (failed || mail.getErrorMessage() != null) {
          throw new MessagingException("The mail could not be stored");
        }
        LifecycleUtil.dispose(pending.remove());
      }
    } finally {
      PENDING.remove();
      pending.forEach(LifecycleUtil::dispose);
    }
  }
}
