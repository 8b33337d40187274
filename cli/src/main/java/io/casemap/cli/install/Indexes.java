package io.casemap.cli.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Finds the plugin's indexes. They hold the text of mail, so the admin is told of unused ones. */
final class Indexes {
  private static final String FOLDER = "index.folder";
  private static final String URL = "index.url";
  private static final String DEFAULT_FOLDER = "var/casemap-index";
  private static final String ADVICE =
      " Deleted mail is never erased from an index that is out of use, so delete that one after"
          + " the restart.";

  private final JamesFolder james;
  private final Map<String, String> before;
  private final Map<String, String> after;

  Indexes(JamesFolder james) throws IOException {
    this.james = james;
    ConfigFile settings = james.file(Installation.SETTINGS);
    before = PropertiesFile.valuesIfUnderstood(settings.before);
    after = PropertiesFile.valuesIfUnderstood(settings.text);
  }

  /** Each place that an uninstall leaves, as "in FOLDER" or "at URL". */
  List<String> all() throws IOException {
    List<String> places = new ArrayList<>();
    for (Path folder : folders()) {
      places.add("in " + folder + (Files.exists(folder) ? "" : ", if James has made one"));
    }
    if (!before.getOrDefault(URL, "").isEmpty()) {
      places.add("at " + Secrets.hide(before.getOrDefault(URL, "")));
    }
    return places;
  }

  /** A note for each index that the settings after this install no longer use. */
  List<String> leftBehind(PluginJar plugin, boolean replacesPlugin) throws IOException {
    List<String> notes = new ArrayList<>();
    for (Path folder : folders()) {
      if (!mayUse(after, folder)) {
        notes.add(
            "These settings do not use the index in "
                + folder
                + (Files.exists(folder) ? "." : ", if James has made one.")
                + ADVICE);
      }
    }
    if (!before.getOrDefault(URL, "").isEmpty()) {
      String index = name(before) + "-* at " + Secrets.hide(before.getOrDefault(URL, ""));
      leftInOpenSearch(index, plugin, replacesPlugin)
          .map(cause -> cause + ADVICE + " docs/opensearch.md shows how.")
          .ifPresent(notes::add);
    }
    return notes;
  }

  private Optional<String> leftInOpenSearch(String index, PluginJar plugin, boolean replacesPlugin)
      throws IOException {
    boolean wasUsed = mayBe("opensearch", before);
    if (!mayBe("opensearch", after) || (wasUsed && movesAway())) {
      return Optional.of("These settings do not use the index " + index + ", if there is one.");
    }
    if (wasUsed && changesFormat(plugin)) {
      return Optional.of(
          "These settings read mail differently, so they start a new index beside " + index + ".");
    }
    return wasUsed && replacesPlugin
        ? Optional.of(
            "If this build reads mail differently, it starts a new index beside " + index + ".")
        : Optional.empty();
  }

  private boolean changesFormat(PluginJar plugin) throws IOException {
    return !before.equals(after) && !plugin.indexFormat(before).equals(plugin.indexFormat(after));
  }

  /** Whether the index's name or cluster changes. One URL in common means the same cluster. */
  private boolean movesAway() {
    return !name(before).equals(name(after))
        || urls(before).stream().noneMatch(urls(after)::contains);
  }

  /** The index folders that exist, plus the one in use, which may exist only in a container. */
  private Set<Path> folders() throws IOException {
    List<Map<String, String>> history = new ArrayList<>(List.of(before, after, Map.of()));
    for (String lines : replacedSettings()) {
      history.add(PropertiesFile.valuesIfUnderstood(lines));
    }
    Set<Path> folders = new LinkedHashSet<>();
    if (Objects.equals(before.get("index"), "lucene")) {
      folders.add(folder(before));
    }
    history.stream().map(this::folder).filter(Files::exists).forEach(folders::add);
    return folders;
  }

  private List<String> replacedSettings() {
    try {
      return james.record().replacedIn(Installation.SETTINGS);
    } catch (IOException onlyItsOwnerCanReadTheRecord) {
      return List.of();
    }
  }

  private boolean mayUse(Map<String, String> settings, Path folder) throws IOException {
    Path used = folder(settings);
    if (!mayBe("lucene", settings)) {
      return false;
    }
    // Deleting a folder would also delete an index that has been moved into it.
    return settings.getOrDefault(FOLDER, "").contains("${") || real(used).startsWith(real(folder));
  }

  private static Path real(Path path) throws IOException {
    return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
  }

  private Path folder(Map<String, String> settings) {
    String folder = settings.getOrDefault(FOLDER, "");
    return james.directory().resolve(folder.isEmpty() ? DEFAULT_FOLDER : folder).normalize();
  }

  /** A value with ${...} may be any kind, since only James can expand it. */
  private static boolean mayBe(String kind, Map<String, String> settings) {
    String index = settings.getOrDefault("index", "");
    return index.equals(kind) || index.contains("${");
  }

  private static String name(Map<String, String> settings) {
    return settings.getOrDefault("index.name", "casemap");
  }

  private static List<String> urls(Map<String, String> settings) {
    return List.of(settings.getOrDefault(URL, "").replaceAll("/+(,|$)", "$1").split(",", -1));
  }
}
