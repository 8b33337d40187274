package io.casemap.cli.install;

import io.casemap.index.internal.IndexFormat;
import io.casemap.settings.internal.Settings;
import io.casemap.settings.internal.SettingsFile;
import io.casemap.settings.internal.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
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
  private static final String ADVICE =
      " Deleted mail is never erased from an index that is out of use, so delete that one after"
          + " the restart.";

  private final JamesFolder james;
  private final Path file;
  private final Map<String, String> before;
  private final Map<String, String> after;

  Indexes(JamesFolder james) throws IOException {
    this.james = james;
    ConfigFile settings = james.file(Installation.SETTINGS);
    file = settings.path;
    before = valuesIn(settings.before);
    after = valuesIn(settings.text);
  }

  /** None, if the text is not understood. */
  private Map<String, String> valuesIn(String text) {
    try {
      return SettingsFile.asWritten(file, text).values();
    } catch (IOException e) {
      return Map.of();
    }
  }

  /** Where the index will be, what it will take, and whether it must be built. */
  String outlook(Settings settings, boolean isFirst, boolean replacesPlugin) throws IOException {
    boolean remote = Objects.equals(after.get("index"), "opensearch");
    int copies = 1 + settings.index().openSearch().replicas();
    String size =
        "The index takes about 2.3 times the text of the mail"
            + (remote
                ? ", on OpenSearch" + (copies > 1 ? ", for each of its copies. " : ". ")
                : Values.isVariable(after.getOrDefault("index", ""))
                    ? ". "
                    : ", in " + folder(after) + ". ");
    boolean stays =
        Objects.equals(before.get("index"), after.get("index"))
            && (remote ? !movesAway() : real(folder(before)).equals(real(folder(after))));
    String meanwhile = " in the background. Until then searches are right, but slower.";
    if (isFirst || !stays) {
      return size + "It is filled" + meanwhile;
    }
    if (changesFormat()) {
      return size + "These settings read mail differently, so it is rebuilt" + meanwhile;
    }
    return size
        + (replacesPlugin
            ? "It is rebuilt only if CHANGELOG.md says so for this upgrade."
            : "It is not rebuilt.");
  }

  /** Each place that an uninstall leaves, as "in FOLDER" or "at URL". */
  List<String> all() throws IOException {
    List<String> places = new ArrayList<>();
    for (Path folder : folders()) {
      places.add("in " + folder + (Files.exists(folder) ? "" : ", if James has made one"));
    }
    if (!before.getOrDefault(URL, "").isEmpty()) {
      places.add(
          "at " + Secrets.hide(before.getOrDefault(URL, "")) + ", as " + name(before) + "-*");
    }
    return places;
  }

  /** A note for each index that the settings after this install no longer use. */
  List<String> leftBehind(boolean replacesPlugin) throws IOException {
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
      leftInOpenSearch(index, replacesPlugin)
          .map(cause -> cause + ADVICE + " docs/opensearch.md shows how.")
          .ifPresent(notes::add);
    }
    return notes;
  }

  private Optional<String> leftInOpenSearch(String index, boolean replacesPlugin) {
    boolean wasUsed = mayBe("opensearch", before);
    if (!mayBe("opensearch", after) || (wasUsed && movesAway())) {
      return Optional.of("These settings do not use the index " + index + ", if there is one.");
    }
    if (wasUsed && changesFormat()) {
      return Optional.of(
          "These settings read mail differently, so they start a new index beside " + index + ".");
    }
    return wasUsed && replacesPlugin
        ? Optional.of(
            "If this build reads mail differently, it starts a new index beside " + index + ".")
        : Optional.empty();
  }

  private boolean changesFormat() {
    return !format(before).equals(format(after));
  }

  /** Empty if a setting is wrong. */
  private static Optional<String> format(Map<String, String> values) {
    Map<String, String> relevant = new HashMap<>(values);
    relevant.keySet().removeIf(key -> key.startsWith("index"));
    try {
      Settings settings = Settings.ofOptions(relevant);
      return Optional.of(
          new IndexFormat(settings.defaultComparator(), settings.mailRules()).description());
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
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
      history.add(valuesIn(lines));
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
    return Values.isVariable(settings.getOrDefault(FOLDER, ""))
        || real(used).startsWith(real(folder));
  }

  private static Path real(Path path) throws IOException {
    return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
  }

  private Path folder(Map<String, String> settings) {
    String folder = settings.getOrDefault(FOLDER, "");
    Path byDefault = SettingsPlan.DEFAULTS.settings().index().folder();
    return james.directory().resolve(folder.isEmpty() ? byDefault : Path.of(folder)).normalize();
  }

  /** A value with ${...} may be any kind, since only James can expand it. */
  private static boolean mayBe(String kind, Map<String, String> settings) {
    String index = settings.getOrDefault("index", "");
    return index.equals(kind) || Values.isVariable(index);
  }

  private static String name(Map<String, String> settings) {
    return settings.getOrDefault(
        "index.name", SettingsPlan.DEFAULTS.settings().index().openSearch().name());
  }

  private static List<String> urls(Map<String, String> settings) {
    return List.of(settings.getOrDefault(URL, "").replaceAll("/+(,|$)", "$1").split(",", -1));
  }
}
