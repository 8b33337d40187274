package io.casemap.cli.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A James's working directory, with edits that wait to be written. */
final class JamesFolder {
  private final Path directory;
  private final Path conf;
  private final Path extensions;
  private final Map<String, ConfigFile> files = new LinkedHashMap<>();

  JamesFolder(Path directory) throws IOException {
    this.directory = directory;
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
    return files.values().stream().filter(ConfigFile::isChanged).toList();
  }

  UndoRecord record() throws IOException {
    return new UndoRecord(new ConfigFile(conf.resolve(UndoRecord.FILE)).text);
  }

  void commitInstall(byte[] plugin, boolean copyPlugin) throws IOException {
    if (!copyPlugin && changed().isEmpty()) {
      return;
    }
    // New files are as James's own, so that whoever runs James can read them.
    Path model = conf.resolve("imapserver.xml");
    UndoRecord record = record();
    Transaction transaction = new Transaction();
    if (!Files.exists(extensions)) {
      record.noteCreated(Jars.EXTENSIONS);
      transaction.createDirectory(extensions, conf);
    }
    for (ConfigFile file : changed()) {
      if (!file.existed) {
        record.noteCreated(file.name());
      }
      record.noteChange(file.name(), file.before, file.text);
    }
    ConfigFile notes = new ConfigFile(conf.resolve(UndoRecord.FILE));
    notes.text = record.text();
    if (notes.isChanged()) {
      transaction.write(notes.path, notes.octets(), model, true);
    }
    if (copyPlugin) {
      Path jar = extensions.resolve(Jars.PLUGIN);
      transaction.write(jar, plugin, Files.exists(jar) ? jar : model, false);
      Jars.plugins(directory).stream().filter(old -> !old.equals(jar)).forEach(transaction::delete);
    }
    for (ConfigFile file : changed()) {
      boolean secret = record.created(file.name()) && Secrets.areIn(file.text);
      Path target = file.existed ? file.path.toRealPath() : file.path;
      transaction.write(target, file.octets(), file.existed ? target : model, secret);
    }
    transaction.commit();
  }

  /** Returns what was done, a line for each file. */
  List<String> commitUninstall(UndoRecord record) throws IOException {
    Transaction transaction = new Transaction();
    List<String> done = new ArrayList<>();
    for (ConfigFile file : files.values()) {
      if (file.existed && file.text.isBlank() && record.created(file.name())) {
        transaction.delete(file.path);
        done.add("removed   " + relative(file.path));
      } else if (file.isChanged()) {
        transaction.write(file.path.toRealPath(), file.octets(), file.path, false);
        done.add("restored  " + relative(file.path));
      }
    }
    for (Path jar : Jars.plugins(directory)) {
      transaction.delete(jar);
      done.add("removed   " + relative(jar));
    }
    if (Files.exists(conf.resolve(UndoRecord.FILE))) {
      transaction.delete(conf.resolve(UndoRecord.FILE));
    }
    transaction.commit();
    if (record.created(Jars.EXTENSIONS) && !Files.isSymbolicLink(extensions)) {
      // This fails, as it should, if the folder has got other jars or is mounted.
      extensions.toFile().delete();
    }
    return done;
  }
}
