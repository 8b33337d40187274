package io.casemap.cli.stores;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lists the files under a directory. It follows links, and enters no directory twice. */
final class FolderWalk {
  /** A file on disk. */
  record Found(Path path, Place place, String sortKey) {}

  private record Entry(Path path, List<String> parent) {}

  private final Omissions omissions;
  private final int root;
  private final Set<List<String>> directories = new HashSet<>();
  private final Set<Path> entered = new HashSet<>();
  private final List<Entry> files = new ArrayList<>();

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
  static Place placeOf(Path file) {
    List<String> steps = steps(file);
    int last = steps.size() - 1;
    return new Place(
        file.toString(), steps.subList(0, last), steps.get(last), last + 1, new HashSet<>());
  }

  private static List<String> steps(Path path) {
    List<String> steps = new ArrayList<>();
    path.toAbsolutePath().normalize().forEach(step -> steps.add(step.toString()));
    return steps;
  }

  List<Found> files() {
    return files.stream()
        .map(file -> new Found(file.path, place(file), place(file).sortKey()))
        .sorted(Comparator.comparing(Found::sortKey))
        .toList();
  }

  boolean sawMaildir() {
    return directories.stream().anyMatch(path -> path.get(path.size() - 1).matches("cur|new"));
  }

  private Place place(Entry file) {
    return new Place(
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
      if (Files.isSymbolicLink(child)) {
        links.add(new Entry(child, steps));
      } else {
        visit(new Entry(child, steps));
      }
    }
  }

  private void visit(Entry entry) {
    String name = entry.path.getFileName().toString();
    try {
      BasicFileAttributes kind = Files.readAttributes(entry.path, BasicFileAttributes.class);
      if (kind.isRegularFile()) {
        files.add(entry);
      } else if (!kind.isDirectory()) {
        omissions.notMail(place(entry));
      } else if (!Place.isControlDirectory(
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
