package io.casemap.cli.install;

import static io.casemap.cli.install.ServerConfiguration.OPENSEARCH;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.casemap.cli.install.Choices.Choice;
import io.casemap.settings.internal.OpenSearchKeys;
import io.casemap.settings.internal.PropertyLists;
import io.casemap.settings.internal.SettingsFile;
import io.casemap.settings.internal.Values;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Translates James's opensearch.properties into our keys. Variables stay variables. */
final class OpenSearchConnection {
  private static final String HTTPS = "hostScheme.https.";
  private static final String SAME = "as in " + OPENSEARCH;

  private final ServerConfiguration james;
  private final Map<String, String> admins;
  private final List<Choice> settings = new ArrayList<>();

  OpenSearchConnection(ServerConfiguration james, Map<String, String> admins) {
    this.james = james;
    this.admins = admins;
  }

  /** Throws, with the reason, if the plugin could not connect as James does. */
  List<Choice> settings() throws NotUnderstood {
    String given = value("hostScheme", "http");
    String scheme = Values.isVariable(given) ? given : given.toLowerCase(Locale.ROOT);
    addAddress(scheme);
    if (leavesOpen("index.user", "index.password")) {
      copy("user", "index.user");
      copy("password", "index.password");
    }
    if (!scheme.equals("http") && leavesOpen("index.truststore")) {
      addTrust();
    }
    String name = value("index.mailbox.name", value("index.name", "mailbox_v1"));
    if (!name.equals("mailbox_v1")) {
      String reason = "named after James's own index, since another James may share the cluster";
      settings.add(new Choice("index.name", name + "-casemap", reason));
    }
    copy("nb.shards", "index.shards");
    copy("nb.replica", "index.replicas");
    Map<String, String> values = settings.stream().collect(toMap(Choice::key, Choice::value));
    try {
      new SettingsFile(james.path(OPENSEARCH), values).outsideServer(Map.of());
    } catch (IllegalArgumentException e) {
      throw new NotUnderstood(String.valueOf(e.getMessage()));
    }
    return settings;
  }

  private void addAddress(String scheme) throws NotUnderstood {
    List<String> hosts = PropertyLists.tidyItems(String.join(",", items("hosts")));
    String host = value("masterHost", "");
    if (!Files.exists(james.path(OPENSEARCH))) {
      settings.add(new Choice("index.url", "http://127.0.0.1:9200", "James's default"));
      return;
    }
    List<String> nodes = host.isEmpty() ? hosts : List.of(host + ":" + value("port", "9200"));
    if (nodes.isEmpty()) {
      throw new NotUnderstood("no host could be read from " + OPENSEARCH);
    }
    // A variable may stand for several hosts, with or without ports.
    if (Stream.concat(hosts.stream(), Stream.of(scheme)).anyMatch(Values::isVariable)) {
      settings.add(new Choice("index.url", String.join(",", nodes), SAME));
      settings.add(new Choice("index.scheme", scheme, SAME));
    } else {
      Stream<String> urls = nodes.stream().map(node -> OpenSearchKeys.withScheme(node, scheme));
      settings.add(new Choice("index.url", urls.collect(joining(",")), SAME));
    }
  }

  private void addTrust() throws NotUnderstood {
    String strategy = value(HTTPS + "sslValidationStrategy", "default");
    if (!strategy.matches("(?i)default|override")
        || !value(HTTPS + "hostNameVerifier", "default").matches("(?i)default")) {
      throw new NotUnderstood(
          "James may skip a check of its certificate, and casemap never does."
              + " See docs/opensearch.md");
    }
    if (strategy.matches("(?i)override")) {
      copy(HTTPS + "trustStorePath", "index.truststore");
      copy(HTTPS + "trustStorePassword", "index.truststore.password");
    }
  }

  private boolean leavesOpen(String... keys) {
    return Stream.of(keys).allMatch(key -> admins.getOrDefault(key, "").isBlank());
  }

  private void copy(String theirs, String ours) {
    if (!value(theirs, "").isEmpty()) {
      settings.add(new Choice(ours, value(theirs, ""), SAME));
    }
  }

  private String value(String key, String byDefault) {
    return items(key).stream().findFirst().filter(value -> !value.isEmpty()).orElse(byDefault);
  }

  private List<String> items(String key) {
    return james.items(OPENSEARCH, "opensearch." + key);
  }
}
