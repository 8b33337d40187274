package io.casemap.james.internal.storage;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.admission.Admission;
import io.casemap.settings.internal.Settings;
import org.apache.james.metrics.api.MetricFactory;

/** What all reading of stored mail shares on one server. */
@Singleton
public record MailAccess(
    Settings settings, Admission admission, ServerDocuments documents, MetricFactory metrics) {
  @Inject
  MailAccess(Plugin plugin, ServerDocuments documents, MetricFactory metrics) {
    this(
        plugin.settings(),
        new Admission(
            Runtime.getRuntime().maxMemory(),
            Runtime.getRuntime().availableProcessors(),
            plugin.settings().messageTime(),
            System::nanoTime),
        documents,
        metrics);
  }
}
