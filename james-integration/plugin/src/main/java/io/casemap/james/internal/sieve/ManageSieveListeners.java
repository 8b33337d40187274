package io.casemap.james.internal.sieve;

import com.google.inject.Inject;
import io.casemap.james.internal.Plugin;
import io.casemap.james.internal.host.ManageSieveServers;
import io.casemap.sieve.internal.Engine;
import java.util.List;
import org.apache.commons.configuration2.HierarchicalConfiguration;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.apache.james.managesieve.core.CoreProcessor;
import org.apache.james.server.core.configuration.ConfigurationProvider;
import org.apache.james.sieverepository.api.SieveRepository;
import org.apache.james.user.api.UsersRepository;

/** Starts the ManageSieve listeners that the admin has disabled for James and marked for us. */
public record ManageSieveListeners(
    Plugin plugin,
    ConfigurationProvider configurations,
    ManageSieveServers servers,
    SieveRepository scripts,
    UsersRepository users,
    ScriptStore store) {
  @Inject
  public ManageSieveListeners {}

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
      UploadParser parser = new UploadParser(new Engine(plugin.settings().sieve().language()));
      CoreProcessor james = new CoreProcessor(scripts, users, parser);
      int scriptOctets = plugin.settings().sieve().scriptOctets();
      for (HierarchicalConfiguration<ImmutableNode> listener : marked) {
        listener.setProperty("[@enabled]", true);
        boolean offersTls = listener.getBoolean("tls.[@startTLS]", false);
        ManageSieveCommands commands =
            new ManageSieveCommands(james, store, parser, scriptOctets, offersTls);
        servers.start(listener, commands, () -> new CommandFramer(commands, scriptOctets));
      }
    } catch (Exception e) {
      throw new IllegalStateException("casemap cannot start ManageSieve: " + e.getMessage(), e);
    }
  }
}
