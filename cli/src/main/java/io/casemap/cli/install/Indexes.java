package io.casemap.cli.install;

import io.casemap.index.internal.IndexFormat;
import io.casemap.settings.internal.IndexSettings;
import io.casemap.settings.internal.Settings;
import io.casemap.settings.internal.SettingsFile;
import io.casemap.settings.internal.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the plugin's indexes. They hold the text of mail, so the admin is told of unused ones. */
final class Indexes {

  private static final String ADVICE =
      " Deleted mail is never erased from an index that is out of use, so delete that one after"
          + " the restart.";

  private final JamesFolder james;
  private final ConfigFile file;
  private final Keys before;
  private final Keys after;

  /** The index's keys in one text of casemap.properties, which need not be right. */
  private record Keys(
      Map<String, String> values, String kind, Path folder, String url, String name) {
    /** Empty if a setting is wrong. */
    Optional<String> format() {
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

    List<String> urls() {
      return List.of(url.replaceAll("/+(,|$)", "$1").split(",", -1));
    }
  }

  Indexes(JamesFolder james) throws IOException {
    this.james = james;
    file = james.file(Installation.SETTINGS);
    before = keysIn(file.before);
    after = keysIn(file.text);
  }

  private Keys keysIn(String text) {
    Map<String, String> values;
    try {
      values = SettingsFile.asWritten(file.path, text).values();
    } catch (IOException notUnderstood) {
      values = Map.of();
    }
    IndexSettings defaults = SettingsPlan.DEFAULTS.settings().index();
    String folder = values.getOrDefault("index.folder", "");
    return new Keys(
        values,
        values.getOrDefault("index", ""),
        james
            .directory()
            .resolve(folder.isEmpty() ? defaults.folder() : Path.of(folder))
            .normalize(),
        values.getOrDefault("index.url", ""),
        values.getOrDefault("index.name", defaults.openSearch().name()));
  }

  /** Where the index will be, what it will take, and whether it must be built. */
  String outlook(Settings settings, boolean isFirst, boolean replacesPlugin) throws IOException {
    boolean remote = after.kind.equals("opensearch");
    String copies = settings.index().openSearch().replicas() > 0 ? ", for each of its copies" : "";
    String local = Values.isVariable(after.kind) ? "" : ", in " + after.folder;
    String size =
        "The index takes two to three times the text of the mail"
            + (remote ? ", on OpenSearch" + copies : local)
            + ". ";
    boolean moves = remote ? movesAway() : !real(before.folder).equals(real(after.folder));
    String meanwhile = " in the background. Until then searches are right, but slower.";
    if (isFirst || moves || !before.kind.equals(after.kind)) {
      return size + "It is filled" + meanwhile;
    }
    if (!before.format().equals(after.format())) {
      return size + "These settings read mail differently, so it is rebuilt" + meanwhile;
    }
    return size
        + (replacesPlugin
            ? "It is rebuilt only if CHANGELOG.md says so for this upgrade."
            : "It is not rebuilt.");
  }

  /** Each place that an uninstall leaves, as "in FOLDER" or "at URL". */
  List<String> all() {
    List<String> places = new ArrayList<>(folders().stream().map(Indexes::place).toList());
    if (!before.url.isEmpty()) {
      places.add("at " + Secrets.hide(before.url) + ", as " + before.name + "-*");
    }
    return places;
  }

  private static String place(Path folder) {
    return "in " + folder + (Files.exists(folder) ? "" : ", if James has made one");
  }

  /** A note for each index that the settings after this install no longer use. */
  List<String> leftBehind(boolean replacesPlugin) throws IOException {
    List<String> notes = new ArrayList<>();
    for (Path folder : folders()) {
      // Deleting a folder would also delete an index that has been moved into it.
      boolean mayHoldOurs =
          Values.isVariable(after.values.getOrDefault("index.folder", ""))
              || real(after.folder).startsWith(real(folder));
      if (!mayHoldOurs || !Values.mayBe(after.kind, "lucene")) {
        notes.add("These settings do not use the index " + place(folder) + "." + ADVICE);
      }
    }
    String cause = before.url.isEmpty() ? "" : whyLeftInOpenSearch(replacesPlugin);
    if (!cause.isEmpty()) {
      notes.add(cause + "." + ADVICE + " docs/opensearch.md shows how.");
    }
    return notes;
  }

  /** Empty if it stays in use. */
  private String whyLeftInOpenSearch(boolean replacesPlugin) {
    String index = before.name + "-* at " + Secrets.hide(before.url);
    boolean wasUsed = Values.mayBe(before.kind, "opensearch");
    if (!Values.mayBe(after.kind, "opensearch") || (wasUsed && movesAway())) {
      return "These settings do not use the index " + index + ", if there is one";
    }
    if (wasUsed && !before.format().equals(after.format())) {
      return "These settings read mail differently, so they start a new index beside " + index;
    }
    return wasUsed && replacesPlugin
        ? "If this build reads mail differently, it starts a new index beside " + index
        : "";
  }

  /** Whether the index's name or cluster changes. One URL in common means the same cluster. */
  private boolean movesAway() {
    return !before.name.equals(after.name) || Collections.disjoint(before.urls(), after.urls());
  }

  /** The index folders that exist, plus the one in use, which may exist only in a container. */
  private List<Path> folders() {
    List<String> history = new ArrayList<>(List.of(file.before, file.text, ""));
    try {
      history.addAll(james.record().replacedIn(Installation.SETTINGS));
    } catch (IOException e) {
      // Only its owner can read the record.
    }
    return history.stream()
        .map(text -> keysIn(text).folder)
        .distinct()
        .filter(
            folder ->
                Files.exists(folder)
                    || (before.kind.equals("lucene") && folder.equals(before.folder)))
        .toList();
  }

  private static Path real(Path path) throws IOException {
    return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
  }
}
