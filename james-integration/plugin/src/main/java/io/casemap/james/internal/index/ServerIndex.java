package io.casemap.james.internal.index;

import com.google.inject.Inject;
import com.google.inject.Provider;
import com.google.inject.Singleton;
import io.casemap.index.internal.IndexFormat;
import io.casemap.index.internal.MessageIndex;
import io.casemap.index.internal.lucene.LuceneIndex;
import io.casemap.index.internal.opensearch.OpenSearchIndex;
import io.casemap.index.internal.upkeep.IndexStatus;
import io.casemap.index.internal.upkeep.Indexer;
import io.casemap.james.internal.AdminLog;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.GroupListeners;
import io.casemap.james.internal.host.Selections;
import io.casemap.james.internal.host.StartUp;
import io.casemap.james.internal.storage.JamesMailStore;
import io.casemap.settings.internal.IndexSettings;
import io.casemap.settings.internal.Settings;
import java.io.FileNotFoundException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToLongFunction;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.james.metrics.api.GaugeRegistry;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's one index, if the settings ask for one. The constructor starts it. */
@Singleton
public final class ServerIndex {
  private static final Logger LOGGER = LoggerFactory.getLogger("io.casemap.james");

  private static final Map<String, ToLongFunction<IndexStatus>> GAUGES =
      Map.of(
          "state",
          status -> !status.available() ? 0 : status.writable() ? 2 : 1,
          "backlog",
          IndexStatus::backlog,
          "messages",
          status -> status.size().messages(),
          "bytes",
          status -> status.size().bytes(),
          "skipped",
          IndexStatus::skipped,
          "errors",
          IndexStatus::errors);

  private final @Nullable Indexer indexer;

  @Inject
  ServerIndex(
      Plugin plugin,
      FileSystem files,
      GaugeRegistry gauges,
      StartUp startUp,
      Selections selections,
      Provider<JamesMailStore> store,
      Provider<GroupListeners> listeners)
      throws FileNotFoundException {
    Settings settings = plugin.settings();
    IndexSettings index = settings.index();
    MessageIndex.Opener opener =
        switch (index.kind()) {
          case NONE -> null;
          case LUCENE -> LuceneIndex.in(files.getBasedir().toPath().resolve(index.folder()));
          case OPENSEARCH -> OpenSearchIndex.at(index.openSearch());
        };
    if (opener == null) {
      indexer = null;
      return;
    }
    IndexFormat format = new IndexFormat(settings.defaultComparator(), settings.mailRules());
    Indexer indexer = new Indexer(opener, format, store.get(), index.schedule(), new Log());
    this.indexer = indexer;
    selections.listen((user, mailbox) -> indexer.selected(user.asString(), mailbox.serialize()));
    GAUGES.forEach(
        (name, value) ->
            gauges.register("casemap.index." + name, () -> value.applyAsLong(indexer.status())));
    listeners.get().register(IndexListener.GROUP, new IndexListener(indexer));
    AtomicBoolean jamesHasStarted = new AtomicBoolean();
    startUp.whenDone(() -> jamesHasStarted.set(true));
    indexer.start(jamesHasStarted::get);
    // James's own hook for this is javax in 3.8 and jakarta in 3.9.
    Runtime.getRuntime().addShutdownHook(new Thread(indexer::close));
  }

  public Optional<Indexer> indexer() {
    return Optional.ofNullable(indexer);
  }

  private static final class Log implements Indexer.Log {
    @Override
    public void info(String line) {
      AdminLog.info("casemap: " + line);
    }

    @Override
    public void warn(String line) {
      LOGGER.warn("casemap: {}", line);
    }
  }
}
