package io.casemap.cli.install;

import io.casemap.settings.internal.PropertyLists;
import io.casemap.settings.internal.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.text.StringSubstitutor;

/** What a James does without the plugin, from its configuration and James's own defaults. */
final class ServerConfiguration {
  /** How James answers BODY and TEXT. */
  enum Search {
    SCANNING,
    LUCENE,
    OPENSEARCH,
    OFF,

    /** It is named by a variable. */
    UNKNOWN
  }

  /** James's servers, by where they keep mail. CASSANDRA includes the distributed ones. */
  private enum App {
    MEMORY,
    JPA,
    CASSANDRA,
    POSTGRES
  }

  static final String OPENSEARCH = "opensearch.properties";

  private final Path conf;
  final JamesVersion version;
  private final App app;
  private final Set<String> doubts = new LinkedHashSet<>();

  ServerConfiguration(Path directory, JamesVersion version) {
    conf = directory.resolve("conf");
    this.version = version;
    app = app(directory);
  }

  /** From the name of its main jar or, as for a container's conf/, from its database's file. */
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

  Search search() {
    return switch (app) {
      case MEMORY -> version == JamesVersion.V3_8 ? Search.SCANNING : Search.LUCENE;
      case JPA -> Search.LUCENE;
      case CASSANDRA, POSTGRES -> chosenSearch();
    };
  }

  private Search chosenSearch() {
    if (Values.isVariable(implementation())) {
      return Search.UNKNOWN;
    }
    return switch (implementation()) {
      case "scanning" -> Search.SCANNING;
      case "opensearch-disabled" -> Search.OFF;
      default ->
          version == JamesVersion.V3_8 || isOn(OPENSEARCH, "opensearch.indexBody", true)
              ? Search.OPENSEARCH
              : Search.OFF;
    };
  }

  private String implementation() {
    return value("search.properties", "implementation").toLowerCase(Locale.ROOT);
  }

  /** Whether James connects to it, if only for headers. */
  boolean hasOpenSearch() {
    return (app == App.CASSANDRA || app == App.POSTGRES) && implementation().matches("|opensearch");
  }

  /** Whether LMTP is on with James's default handlers, which skip every mailet. */
  boolean skipsSieveForLmtp() {
    try {
      XmlFile xml = new XmlFile(new ConfigFile(path("lmtpserver.xml")).text);
      return xml.root().children("lmtpserver").stream()
          .filter(listener -> !listener.attribute("enabled").matches(ConfigFile.FALSE))
          .flatMap(listener -> listener.children("handlerchain").stream())
          .map(chain -> chain.attribute("coreHandlersPackage"))
          .anyMatch(handlers -> handlers.matches("|.*\\.lmtpserver\\.CoreCmdHandlerLoader"));
    } catch (IOException missingOrMalformed) {
      return false;
    }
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
    return Files.exists(path(file));
  }

  Path path(String file) {
    return conf.resolve(file);
  }

  /** A value with ${...} counts as on, since a needless setting loses less than a missing one. */
  private boolean isOn(String file, String key, boolean byDefault) {
    String value = value(file, key);
    return value.isEmpty() ? byDefault : !value.matches(ConfigFile.FALSE);
  }

  /** The first value, as in James. Empty if there is none. */
  private String value(String file, String key) {
    String value = items(file, key).stream().findFirst().orElse("");
    if (Values.isVariable(value)) {
      String setting = "conf/" + file + " has " + key + "=" + value;
      doubts.add(setting + ", which only James can fill in, so a choice or note may not fit.");
    }
    return value;
  }

  /** A variable that names another key of the file is filled in, since it means nothing in ours. */
  List<String> items(String file, String key) {
    try {
      Map<String, List<String>> lists =
          PropertyLists.read(path(file), new ConfigFile(path(file)).text, false);
      StringSubstitutor ownKeys =
          new StringSubstitutor(name -> lists.containsKey(name) ? lists.get(name).get(0) : null);
      ownKeys.setValueDelimiterMatcher(null).setPreserveEscapes(true);
      return lists.getOrDefault(key, List.of()).stream().map(ownKeys::replace).toList();
    } catch (IOException e) {
      doubts.add("conf/" + file + " could not be read, so James's defaults are assumed.");
      return List.of();
    }
  }
}
