package io.casemap.opensearch.internal;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opensearch.Version;
import org.opensearch.analysis.common.CommonAnalysisPlugin;
import org.opensearch.common.settings.Setting;
import org.opensearch.common.settings.Settings;
import org.opensearch.http.HttpServerTransport;
import org.opensearch.index.IndexService;
import org.opensearch.node.InternalSettingsPreparer;
import org.opensearch.node.Node;
import org.opensearch.node.NodeValidationException;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.PluginInfo;
import org.opensearch.transport.Netty4Plugin;

/**
 * A cluster of one node on 127.0.0.1, with only HTTP and the common analysers. It is compiled
 * against OpenSearch 2, whose jars JDK 17 can read, and runs on those of 3 as well.
 */
public final class SingleNode extends Node {
  /** Lets a test shorten the 30 seconds for which removed documents are kept for replicas. */
  public static final class LeaseClock extends Plugin {
    @Override
    public List<Setting<?>> getSettings() {
      return List.of(IndexService.RETENTION_LEASE_SYNC_INTERVAL_SETTING);
    }
  }

  private SingleNode(Settings settings) {
    super(
        InternalSettingsPreparer.prepareEnvironment(settings, Map.of(), null, () -> "casemap"),
        plugins(),
        true);
  }

  /**
   * OpenSearch 3 has renamed the plugins, and takes a description of each in place of its class.
   */
  @SuppressWarnings("unchecked")
  private static Collection<Class<? extends Plugin>> plugins() {
    if (Version.CURRENT.major < 3) {
      return List.of(Netty4Plugin.class, CommonAnalysisPlugin.class, LeaseClock.class);
    }
    Collection<?> descriptions =
        Stream.of(
                "org.opensearch.transport.Netty4ModulePlugin",
                "org.opensearch.analysis.common.CommonAnalysisModulePlugin",
                LeaseClock.class.getName())
            .map(
                name ->
                    new PluginInfo(name, "", "", Version.CURRENT, "21", name, "", List.of(), false))
            .toList();
    return (Collection<Class<? extends Plugin>>) descriptions;
  }

  /** Takes a folder and then settings, each as KEY=VALUE. */
  public static void main(String[] arguments) throws IOException, NodeValidationException {
    Settings.Builder settings =
        Settings.builder()
            .put("path.home", arguments[0])
            .put("network.host", "127.0.0.1")
            .put("http.port", 0)
            .put("transport.port", 0)
            .put("discovery.type", "single-node")
            .put("cluster.routing.allocation.disk.threshold_enabled", false);
    for (int i = 1; i < arguments.length; i++) {
      String[] setting = arguments[i].split("=", 2);
      settings.put(setting[0], setting[1]);
    }
    try (Node node = new SingleNode(settings.build()).start()) {
      System.out.println(
          "OpenSearch is ready at http://"
              + node.injector()
                  .getInstance(HttpServerTransport.class)
                  .boundAddress()
                  .publishAddress());
      // So that a test run that is killed leaves no node behind.
      ProcessHandle.current().parent().orElseThrow().onExit().join();
    }
  }
}
