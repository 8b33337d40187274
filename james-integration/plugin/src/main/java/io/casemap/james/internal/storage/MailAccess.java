package io.casemap.james.internal.storage;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import org.apache.james.metrics.api.MetricFactory;

/** What all reading of stored mail shares on one server. */
public record MailAccess(
    Plugin plugin, ReadingBudget budget, ServerDocuments documents, MetricFactory metrics) {
  @Inject
  public MailAccess {}

  MailMessage open(MessageSource source, Deadline deadline) {
    return new MailMessage(source, plugin.settings().mailRules(), deadline, documents.reader());
  }
}
