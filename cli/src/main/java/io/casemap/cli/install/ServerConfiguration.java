package io.casemap.cli.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a James does without the plugin, from its configuration and James's own defaults. */
final class ServerConfiguration {
  /** How James answers BODY and TEXT. */
  enum Search {
    SCANNING,
    LUCENE,
    OPENSEARCH,
    OFF
  }

  /** James's servers, by where they keep mail. CASSANDRA includes the distributed ones. */
  private enum App {
    MEMORY,
    JPA,
    CASSANDRA,
    POSTGRES
  }

  private static final String OPENSEARCH = "opensearch.properties";

  private final Path conf;
  private final JamesVersion version;
  private final App app;
  private final Set<String> doubts = new LinkedHashSet<>();

  ServerConfiguration(Path directory, JamesVersion version) {
    conf = directory.resolve("conf");
    this.version = version;
    app = app(directory);
  }

  /** Only with RabbitMQ does James run as several nodes, and keep its tasks in the database. */
  static boolean usesRabbitMq(Path directory) {
    return Files.exists(directory.resolve("conf/rabbitmq.properties"));
  }

  /**
   * From the name of its main jar or else, as for a container's conf/, from its database's file.
   */
  private App app(Path directory) {
    for (Path jar : Jars.under(directory, 1, Set.of())) {
      String name = jar.getFileName().toString();
      for (App each : App.values()) {
        String names = each == App.CASSANDRA ? "cassandra|distributed" : each.name();
        if (name.matches("(?i)james-server-(" + names + ")-.*app.*")) {
          return each;
        }
      }
    }
    if (has("postgres.properties")) {
      return App.POSTGRES;
    }
    if (has("cassandra.properties") || has("cassandra-driver.conf") || has(OPENSEARCH)) {
      return App.CASSANDRA;
    }
    return has("james-database.properties") ? App.JPA : App.MEMORY;
  }

  boolean mayHaveSeveralNodes() {
    return usesRabbitMq(conf.resolveSibling(""));
  }

  Search search() {
    return switch (app) {
      case MEMORY -> version == JamesVersion.V3_8 ? Search.SCANNING : Search.LUCENE;
      case JPA -> Search.LUCENE;
      case CASSANDRA, POSTGRES -> chosenSearch();
    };
  }

  private Search chosenSearch() {
    return switch (value("search.properties", "implementation").toLowerCase(Locale.ROOT)) {
      case "scanning" -> Search.SCANNING;
      case "opensearch-disabled" -> Search.OFF;
      default ->
          version == JamesVersion.V3_8 || isOn(OPENSEARCH, "opensearch.indexBody", true)
              ? Search.OPENSEARCH
              : Search.OFF;
    };
  }

  /** Whether IMAP's TEXT finds what Tika reads in an attachment. No other search gives it that. */
  boolean searchesAttachments() {
    return search() == Search.OPENSEARCH
        && isOn("tika.properties", "tika.enabled", false)
        && isOn(OPENSEARCH, "opensearch.indexAttachments", true);
  }

  boolean encryptsMail() {
    // James falls back on the file's former name.
    String file = has("blob.properties") ? "blob.properties" : "blobstore.properties";
    return (app == App.CASSANDRA || app == App.POSTGRES)
        && isOn(file, "encryption.aes.enable", false);
  }

  boolean servesJmap() {
    return app != App.JPA && has("jmap.properties") && isOn("jmap.properties", "enabled", true);
  }

  /** What the answers so far had to assume, a sentence each. */
  List<String> doubts() {
    return new ArrayList<>(doubts);
  }

  private boolean has(String file) {
    return Files.exists(conf.resolve(file));
  }

  /** A value with ${...} counts as on, since a needless note is better than a missing one. */
  private boolean isOn(String file, String key, boolean byDefault) {
    String value = value(file, key);
    return value.isEmpty() ? byDefault : !value.matches(ConfigFile.FALSE);
  }

  /** The first value, as in James. Empty if there is none. */
  private String value(String file, String key) {
    try {
      String text = new ConfigFile(conf.resolve(file)).text;
      String value = new PropertiesFile(text).values().getOrDefault(key, "").split(",", -1)[0];
      if (value.contains("${")) {
        doubts.add(
            String.format(
                Locale.ROOT,
                "conf/%s has %s=%s, which only James can fill in, so a note above may not apply.",
                file,
                key,
                value));
      }
      return value;
    } catch (IOException e) {
      doubts.add("conf/" + file + " could not be read, so these notes assume James's defaults.");
      return "";
    }
  }
}
