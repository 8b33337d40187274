package io.casemap.cli.stores;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Lists the files under a directory. It follows links, and enters no directory twice. */
final class FolderWalk {
  /** A file on disk. */
  record Found(Path path, StoreFile place, BasicFileAttributes attributes, String sortKey) {}

  private record Entry(Path path, List<String> parent) {}

  private final Omissions omissions;
  private final int root;
  private final Set<List<String>> directories = new HashSet<>();
  private final Set<Path> entered = new HashSet<>();
  private final List<Map.Entry<Entry, BasicFileAttributes>> files = new ArrayList<>();

  /** Followed last, so that a folder with an alias goes by its own name. */
  private final List<Entry> links = new ArrayList<>();

  FolderWalk(Path top, Omissions omissions) {
    this.omissions = omissions;
    List<String> steps = steps(top);
    root = steps.size();
    enter(top, steps);
    for (int i = 0; i < links.size(); i++) {
      visit(links.get(i));
    }
  }

  /** The place of a file that the user named. */
  static StoreFile placeOf(Path file) {
    List<String> steps = steps(file);
    int last = steps.size() - 1;
    return new StoreFile(
        file.toString(), steps.subList(0, last), steps.get(last), last + 1, new HashSet<>());
  }

  private static List<String> steps(Path path) {
    List<String> steps = new ArrayList<>();
    path.toAbsolutePath().normalize().forEach(step -> steps.add(step.toString()));
    return steps;
  }

  List<Found> files() {
    List<Found> found = new ArrayList<>();
    for (Map.Entry<Entry, BasicFileAttributes> file : files) {
      StoreFile place = place(file.getKey());
      found.add(new Found(file.getKey().path, place, file.getValue(), place.sortKey()));
    }
    found.sort(Comparator.comparing(Found::sortKey));
    return found;
  }

  boolean sawMaildir() {
    return directories.stream().anyMatch(path -> path.get(path.size() - 1).matches("cur|new"));
  }

  private StoreFile place(Entry file) {
    return new StoreFile(
        file.path.toString(), file.parent, file.path.getFileName().toString(), root, directories);
  }

  private void enter(Path directory, List<String> steps) {
    List<Path> children;
    try (Stream<Path> listing = Files.list(directory)) {
      Path real = directory.toRealPath();
      if (!entered.isEmpty() && directory.resolveSibling(".").toRealPath().startsWith(real)) {
        omissions.fault(directory.toString(), "is a link that loops, and was not followed");
        return;
      }
      children = entered.add(real) ? listing.sorted().toList() : List.of();
    } catch (IOException e) {
      omissions.unreadable(directory.toString(), e);
      return;
    } catch (UncheckedIOException e) {
      omissions.unreadable(directory.toString(), requireNonNull(e.getCause()));
      return;
    }
    if (!steps.isEmpty()) {
      directories.add(steps);
    }
    for (Path child : children) {
      visit(new Entry(child, steps), LinkOption.NOFOLLOW_LINKS);
    }
  }

  private void visit(Entry entry, LinkOption... options) {
    String name = entry.path.getFileName().toString();
    try {
      BasicFileAttributes kind =
          Files.readAttributes(entry.path, BasicFileAttributes.class, options);
      if (kind.isSymbolicLink()) {
        links.add(entry);
      } else if (kind.isRegularFile()) {
        files.add(Map.entry(entry, kind));
      } else if (!kind.isDirectory()) {
        omissions.notMail(place(entry));
      } else if (!StoreFile.isControlDirectory(
          name, child -> Files.isDirectory(entry.path.resolve(child)))) {
        enter(entry.path, Stream.concat(entry.parent.stream(), Stream.of(name)).toList());
      }
    } catch (IOException e) {
      // A running Thunderbird's lock is a link to nowhere.
      if (!name.equals("lock") && !place(entry).isControlFile()) {
        omissions.unreadable(entry.path.toString(), e);
      }
    }
  }
}
