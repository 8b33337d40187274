package io.casemap.james.internal.host;

import com.google.inject.Inject;
import io.netty.channel.ChannelHandler;
import java.util.function.Supplier;
import org.apache.commons.configuration2.HierarchicalConfiguration;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.james.managesieve.transcode.ManageSieveProcessor;
import org.apache.james.managesieveserver.netty.ManageSieveServer;
import org.apache.james.managesieveserver.netty.ManageSieveServerFactory;
import org.apache.james.protocols.netty.ChannelHandlerFactory;

/**
 * Starts James's ManageSieve server class with our framing and commands. In 3.8 and 3.9 its own
 * framing counts a literal in characters, not octets, and its factory has no hook for either.
 */
public record ManageSieveServers(
    FileSystem files, ManageSieveServerFactory james, StartUp startUp) {
  @Inject
  public ManageSieveServers {}

  /** Declares Exception, as James's methods do. */
  @SuppressWarnings("unchecked") // The subclass inherits a raw return type from James.
  public void start(
      HierarchicalConfiguration<ImmutableNode> listener,
      ManageSieveProcessor commands,
      Supplier<ChannelHandler> framers)
      throws Exception {
    ManageSieveServer server =
        new ManageSieveServer(Integer.MAX_VALUE, commands) {
          @Override
          protected ChannelHandlerFactory createFrameHandlerFactory() {
            return pipeline -> framers.get();
          }
        };
    Reflection.requireOverrides(server.getClass());
    server.setFileSystem(files);
    server.configure(listener);
    server.init();
    // In James's list, the server is stopped and has its certificate reloaded with the others.
    // James may make that list after starting us, and then starts all that it finds there.
    if (james.getServers() != null) {
      james.getServers().add(server);
    } else {
      startUp.whenDone(() -> james.getServers().add(server));
    }
  }
}
