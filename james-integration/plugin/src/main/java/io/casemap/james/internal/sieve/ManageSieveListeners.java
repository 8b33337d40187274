package io.casemap.james.internal.sieve;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.ManageSieveServers;
import io.casemap.settings.internal.Settings;
import io.casemap.sieve.internal.Engine;
import java.util.List;
import org.apache.commons.configuration2.HierarchicalConfiguration;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.apache.james.managesieve.core.CoreProcessor;
import org.apache.james.server.core.configuration.ConfigurationProvider;
import org.apache.james.sieverepository.api.SieveRepository;
import org.apache.james.user.api.UsersRepository;

/** Starts the ManageSieve listeners that the admin has disabled for James and marked for us. */
public final class ManageSieveListeners {
  private final Settings settings;
  private final ConfigurationProvider configurations;
  private final ManageSieveServers servers;
  private final UploadParser parser;
  private final CoreProcessor james;
  private final ScriptStore store;

  @Inject
  ManageSieveListeners(
      Plugin plugin,
      ConfigurationProvider configurations,
      ManageSieveServers servers,
      SieveRepository scripts,
      UsersRepository users,
      ScriptStore store) {
    this.settings = plugin.settings();
    this.configurations = configurations;
    this.servers = servers;
    this.parser = new UploadParser(new Engine(settings.sieve().language()));
    this.store = store;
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

  private void start(HierarchicalConfiguration<ImmutableNode> listener) throws Exception {
    listener.setProperty("[@enabled]", true);
    ManageSieveCommands commands =
        new ManageSieveCommands(
            james,
            store,
            parser,
            settings.sieve().scriptOctets(),
            listener.getBoolean("tls.[@startTLS]", false));
    servers.start(
        listener, commands, () -> new CommandFramer(commands, settings.sieve().scriptOctets()));
  }
}
