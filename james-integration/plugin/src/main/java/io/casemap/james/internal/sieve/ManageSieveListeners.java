package io.casemap.james.internal.sieve;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.settings.Settings;
import io.casemap.sieve.internal.CollatingFactory;
import java.time.Duration;
import java.util.List;
import org.apache.commons.configuration2.HierarchicalConfiguration;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.apache.james.IsStartedProbe;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.james.managesieve.core.CoreProcessor;
import org.apache.james.managesieveserver.netty.ManageSieveServer;
import org.apache.james.managesieveserver.netty.ManageSieveServerFactory;
import org.apache.james.protocols.netty.ChannelHandlerFactory;
import org.apache.james.server.core.configuration.ConfigurationProvider;
import org.apache.james.sieverepository.api.SieveRepository;
import org.apache.james.user.api.UsersRepository;
import reactor.core.publisher.Flux;

/**
 * Starts James's ManageSieve server class with our framing and commands. James's factory has no
 * hook for either, so the admin disables the listener for James and marks it for us.
 */
public final class ManageSieveListeners {
  private final Settings settings;
  private final ConfigurationProvider configurations;
  private final FileSystem files;
  private final ManageSieveServerFactory jamesListeners;
  private final IsStartedProbe startUp;
  private final UploadParser parser;
  private final CoreProcessor james;
  private final ScriptStore store;

  @Inject
  ManageSieveListeners(
      Plugin plugin,
      ConfigurationProvider configurations,
      FileSystem files,
      ManageSieveServerFactory jamesListeners,
      IsStartedProbe startUp,
      SieveRepository scripts,
      UsersRepository users) {
    this.settings = plugin.settings();
    this.configurations = configurations;
    this.files = files;
    this.jamesListeners = jamesListeners;
    this.startUp = startUp;
    this.parser =
        new UploadParser(
            CollatingFactory.standard(settings.mailRules(), settings.sieve().language()));
    this.store = new ScriptStore(scripts);
    this.james = new CoreProcessor(scripts, users, parser);
  }

  public void start() {
    try {
      List<HierarchicalConfiguration<ImmutableNode>> marked =
          configurations
              .getConfiguration("managesieveserver")
              .configurationsAt("managesieveserver")
              .stream()
              .filter(listener -> listener.getBoolean("[@casemap]", false))
              .toList();
      if (marked.isEmpty()
          || marked.stream().anyMatch(listener -> listener.getBoolean("[@enabled]", true))) {
        throw new IllegalArgumentException(
            "managesieveserver.xml needs <managesieveserver enabled=\"false\" casemap=\"true\">");
      }
      for (HierarchicalConfiguration<ImmutableNode> listener : marked) {
        start(listener);
      }
    } catch (Exception e) {
      throw new IllegalStateException("casemap cannot start ManageSieve: " + e.getMessage(), e);
    }
  }

  @SuppressWarnings("unchecked") // The subclass inherits a raw return type from James.
  private void start(HierarchicalConfiguration<ImmutableNode> listener) throws Exception {
    listener.setProperty("[@enabled]", true);
    ManageSieveCommands commands =
        new ManageSieveCommands(
            james,
            store,
            parser,
            settings.sieve().scriptOctets(),
            listener.getBoolean("tls.[@startTLS]", false));
    ManageSieveServer server =
        new ManageSieveServer(Integer.MAX_VALUE, commands) {
          @Override
          protected ChannelHandlerFactory createFrameHandlerFactory() {
            return pipeline -> new CommandFramer(commands, settings.sieve().scriptOctets());
          }
        };
    server.setFileSystem(files);
    server.configure(listener);
    server.init();
    enlist(server);
  }

  /**
   * In James's list, the server is stopped and has its certificate reloaded with the others. James
   * may make that list after starting us, and then starts all that it finds there. It has no hook
   * for the end of its start-up.
   */
  private void enlist(ManageSieveServer server) {
    if (jamesListeners.getServers() != null) {
      jamesListeners.getServers().add(server);
      return;
    }
    Flux.interval(Duration.ofMillis(50))
        .filter(tick -> startUp.isStarted())
        .next()
        .subscribe(tick -> jamesListeners.getServers().add(server));
  }
}
