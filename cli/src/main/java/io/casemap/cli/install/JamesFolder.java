package io.casemap.cli.install;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A James's working directory, with edits that wait to be written. */
final class JamesFolder {
  static final String LEFTOVERS = "the temporary files of a run that was cut short";

  private final Path directory;
  private final Path conf;
  private final Path extensions;
  private final StagedFiles.Step observer;
  private final Map<String, ConfigFile> files = new LinkedHashMap<>();

  JamesFolder(Path directory) throws IOException {
    this(directory, () -> {});
  }

  /** The observer runs between the steps of a commit, where a test can look at the folder. */
  JamesFolder(Path directory, StagedFiles.Step observer) throws IOException {
    this.directory = directory;
    this.observer = observer;
    conf = directory.resolve("conf");
    extensions = directory.resolve(Jars.EXTENSIONS);
    if (directory.toString().isEmpty() || !Files.isDirectory(conf)) {
      throw new IOException(
          directory + ": has no conf/; name James's working directory, the folder that holds it");
    }
    if (Files.exists(extensions) && !Files.isDirectory(extensions)) {
      throw new IOException(extensions + ": is not a folder");
    }
  }

  Path directory() {
    return directory;
  }

  String relative(Path file) {
    return directory.relativize(file).toString();
  }

  ConfigFile file(String name) throws IOException {
    ConfigFile file = files.get(name);
    if (file == null) {
      file = new ConfigFile(conf.resolve(name));
      files.put(name, file);
    }
    return file;
  }

  List<ConfigFile> changed() {
    return files.values().stream()
        .filter(ConfigFile::isChanged)
        .sorted(Comparator.comparing(file -> Installation.files().indexOf(file.name())))
        .toList();
  }

  UndoRecord record() throws IOException {
    return new UndoRecord(new ConfigFile(conf.resolve(UndoRecord.FILE)).text);
  }

  /** The temporary files of a run that was killed. */
  List<Path> leftovers() throws IOException {
    Set<Path> folders = new LinkedHashSet<>(List.of(directory, conf));
    for (String name : Installation.files()) {
      if (Files.isSymbolicLink(conf.resolve(name)) && Files.exists(conf.resolve(name))) {
        folders.add(conf.resolve(name).toRealPath().resolveSibling(""));
      }
    }
    return Stream.concat(
            folders.stream()
                .flatMap(folder -> Stream.ofNullable(folder.toFile().listFiles()))
                .flatMap(Stream::of)
                .map(File::toPath),
            Jars.extensions(directory).stream())
        .filter(StagedFiles::isTemporary)
        .toList();
  }

  /** Writes the record, the jar and then the edits, so that James can start after every step. */
  void commitInstall(
      byte[] plugin, boolean copyPlugin, @Nullable Path documents, boolean onlyChosen)
      throws IOException {
    if (!copyPlugin && documents == null && changed().isEmpty() && leftovers().isEmpty()) {
      return;
    }
    // New files get this one's owner and mode, so that whoever runs James can read them.
    Path model = conf.resolve("imapserver.xml");
    UndoRecord record = record();
    boolean needsFolder = !Files.exists(extensions);
    if (needsFolder) {
      record.noteCreated(Jars.EXTENSIONS);
    }
    files.values().forEach(file -> record.reconcile(file.name(), file.before));
    for (ConfigFile file : changed()) {
      if (!file.existed) {
        record.noteCreated(file.name());
      }
      record.noteChange(file.name(), file.before, file.text);
    }
    if (onlyChosen) {
      record.noteChosen(file(Installation.SETTINGS).text);
    }
    StagedFiles staged = new StagedFiles();
    ConfigFile notes = new ConfigFile(conf.resolve(UndoRecord.FILE));
    notes.text = record.text();
    if (notes.isChanged()) {
      staged.write(notes.path, notes.octets(), model, true);
    }
    if (needsFolder) {
      staged.createDirectory(extensions, conf);
    }
    if (documents != null) {
      staged.write(directory.resolve(Jars.DOCUMENTS), Files.readAllBytes(documents), model, false);
    }
    if (copyPlugin) {
      Path jar = extensions.resolve(Jars.PLUGIN);
      staged.write(jar, plugin, Files.exists(jar) ? jar : model, false);
      Jars.plugins(directory).stream().filter(old -> !old.equals(jar)).forEach(staged::delete);
    }
    for (ConfigFile file : changed()) {
      Path target = file.existed ? file.path.toRealPath() : file.path;
      Path like = Objects.requireNonNullElse(file.model, file.existed ? target : model);
      boolean getsPassword = !Secrets.areIn(file.before) && Secrets.areIn(file.text);
      boolean secret = file.model == null && getsPassword && record.created(file.name());
      staged.write(target, file.octets(), like, secret || file.secret);
    }
    commit(staged);
  }

  /** Takes an install back in the opposite order. Returns what was done, a line for each file. */
  List<String> commitUninstall(UndoRecord record) throws IOException {
    StagedFiles staged = new StagedFiles();
    ConfigFile notes = new ConfigFile(conf.resolve(UndoRecord.FILE));
    if (notes.existed && !changed().isEmpty()) {
      changed().forEach(file -> record.noteRestored(file.name(), file.text));
      notes.text = record.text();
      staged.write(notes.path, notes.octets(), notes.path, true);
    }
    List<String> done = new ArrayList<>();
    List<String> order = new ArrayList<>(Installation.files());
    Collections.reverse(order);
    for (String name : order) {
      ConfigFile file = file(name);
      boolean needless =
          name.equals(Installation.SETTINGS)
              ? record.isOnlyChosen(file.text)
              : file.text.isBlank() && record.created(name);
      if (file.existed && needless) {
        staged.delete(file.path);
        done.add("removed   " + relative(file.path));
      } else if (file.isChanged()) {
        staged.write(file.path.toRealPath(), file.octets(), file.path, false);
        done.add("restored  " + relative(file.path));
      }
    }
    Stream<Path> documents = Stream.of(directory.resolve(Jars.DOCUMENTS)).filter(Files::exists);
    for (Path jar : Stream.concat(Jars.plugins(directory).stream(), documents).toList()) {
      staged.delete(jar);
      done.add("removed   " + relative(jar));
    }
    if (record.created(Jars.EXTENSIONS) && !Files.isSymbolicLink(extensions)) {
      // This fails, as it should, if the folder has got other jars or is mounted.
      staged.then(extensions, () -> extensions.toFile().delete());
    }
    if (notes.existed) {
      staged.delete(notes.path);
      done.add("removed   " + relative(notes.path));
    }
    if (!leftovers().isEmpty()) {
      done.add("removed   " + LEFTOVERS);
    }
    if (!done.isEmpty()) {
      commit(staged);
    }
    return done;
  }

  private void commit(StagedFiles staged) throws IOException {
    // A new jar can go into an install whose conf/ is read-only.
    boolean locksConf = Files.isWritable(conf) || !Files.exists(extensions);
    try (FolderLock lock = new FolderLock(locksConf ? conf : extensions)) {
      for (Path leftover : leftovers()) {
        if (!lock.isKeptIn(leftover)) {
          Files.deleteIfExists(leftover);
        }
      }
      staged.commit(observer);
    }
  }
}
