package io.casemap.james.internal.storage;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import io.casemap.documents.internal.Extractors;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.admission.Ticket;
import io.casemap.james.internal.host.StartUp;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.settings.internal.Settings;
import java.util.Optional;
import org.apache.james.metrics.api.MetricFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's extractor of documents. No process is started unless search.attachments=all. */
@Singleton
public record ServerDocuments(DocumentReader extractors) {
  private static final Logger LOGGER = LoggerFactory.getLogger("io.casemap.james");

  @Inject
  ServerDocuments(Plugin plugin, MetricFactory metrics, StartUp startUp) {
    this(start(plugin, metrics, startUp));
  }

  private static Extractors start(Plugin plugin, MetricFactory metrics, StartUp startUp) {
    Settings settings = plugin.settings();
    Extractors extractors =
        new Extractors(
            Extractors.jarBesideThisOne(),
            settings.documents(),
            settings.documentCacheBytes(),
            document -> {
              metrics.generate("casemap.documents.extracted").increment();
              metrics.generate("casemap.documents.incomplete").add(document.whole() ? 0 : 1);
            });
    if (settings.mailRules().readsDocuments()) {
      startUp.whenDone(
          () ->
              extractors
                  .probe()
                  .ifPresent(why -> LOGGER.warn("casemap: searches leave out documents: {}", why)));
    }
    return extractors;
  }

  /** Never waits: a file whose text is not at hand ends the reading with {@link Postponed}. */
  DocumentReader known() {
    return (file, checkpoint) -> extractors.known(file).orElseThrow(Postponed::new);
  }

  /** For a ticket that holds an extractor. */
  DocumentReader extracting(Ticket ticket) {
    return (file, checkpoint) -> {
      try {
        return extractors.read(file, ticket::progress);
      } catch (RuntimeException stopped) {
        // The child works on, and must not be counted as free for the user's next file.
        extractors.underWay(file).ifPresent(ticket::holdUntil);
        throw stopped;
      }
    };
  }

  /** Why documents cannot be read, if that is still so. It may block to find out. */
  public Optional<String> problem() {
    return extractors.problem();
  }
}
