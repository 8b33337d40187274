package io.casemap.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The lines that installs have changed, as they were. A {@link Part} can remove its edit, but
 * cannot know how the line was written before, or whether the file existed.
 *
 * <p>The record is written before the files and removed after them, so a run that is killed leaves
 * changes in it that a file does not hold. Digests of the files tell which those are.
 */
final class UndoRecord {
  static final String FILE = "casemap-install.record";
  private static final String HEADING =
      "# What 'casemap james uninstall' puts back. James does not read this file.";

  private sealed interface Entry {
    String file();

    /** Its line in the record. */
    String text();
  }

  private record Change(String file, int line, String ours, String theirs) implements Entry {
    @Override
    public String text() {
      return String.join(
          "\t",
          "changed",
          file,
          "" + line,
          URLEncoder.encode(ours, UTF_8),
          URLEncoder.encode(theirs, UTF_8));
    }
  }

  /**
   * A file with this digest holds none of the changes that follow in the record. It is written as a
   * comment, so that casemap 1.1.0 can read the record too.
   */
  private record Unchanged(String file, String digest) implements Entry {
    static Unchanged of(String file, String text) {
      try {
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
        return new Unchanged(file, HexFormat.of().formatHex(digest));
      } catch (NoSuchAlgorithmException e) {
        throw new AssertionError(e);
      }
    }

    @Override
    public String text() {
      return String.join("\t", "#unchanged", file, digest);
    }
  }

  /** The digest of settings that hold nothing of the admin's, or "". */
  private String chosen = "";

  private final Set<String> created = new LinkedHashSet<>();
  private final List<Entry> entries = new ArrayList<>();

  UndoRecord(String text) throws IOException {
    for (String line : text.lines().toList()) {
      String[] fields = line.split("\t", -1);
      if (line.matches("created\t[^\t]+")) {
        created.add(fields[1]);
      } else if (line.matches("changed\t[^\t]+\t\\d{1,9}(\t([\\w.*+-]|%\\p{XDigit}{2})*+){2}")) {
        entries.add(
            new Change(
                fields[1],
                Integer.parseInt(fields[2]),
                URLDecoder.decode(fields[3], UTF_8),
                URLDecoder.decode(fields[4], UTF_8)));
      } else if (line.matches("#unchanged\t[^\t]+\t\\p{XDigit}+")) {
        entries.add(new Unchanged(fields[1], fields[2]));
      } else if (line.matches("#chosen\t\\p{XDigit}+")) {
        chosen = fields[1];
      } else if (!line.matches("#.*|\\s*")) {
        throw new IOException("conf/" + FILE + ": is damaged; delete it and try again");
      }
    }
  }

  void noteCreated(String file) {
    created.add(file);
  }

  boolean created(String file) {
    return created.contains(file);
  }

  void noteChosen(String settings) {
    chosen = Unchanged.of(Installation.SETTINGS, settings).digest;
  }

  /** Whether the installer wrote these settings by itself, and nobody has touched them. */
  boolean isOnlyChosen(String settings) {
    return chosen.equals(Unchanged.of(Installation.SETTINGS, settings).digest);
  }

  /** Forgets the changes that a file with this text is known not to hold. */
  void reconcile(String file, String text) {
    int first = entries.indexOf(Unchanged.of(file, text));
    if (first >= 0) {
      entries.subList(first, entries.size()).removeIf(entry -> entry.file().equals(file));
    }
  }

  /** Notes the text that a file will have once all its changes are taken back. */
  void noteRestored(String file, String text) {
    entries.add(0, Unchanged.of(file, text));
  }

  void noteChange(String file, String before, String after) {
    entries.add(Unchanged.of(file, before));
    List<String> lines = Lines.of(after);
    for (AbstractDelta<String> delta : DiffUtils.diff(Lines.of(before), lines).getDeltas()) {
      List<String> theirs = delta.getSource().getLines();
      int start = delta.getTarget().getPosition();
      int count = delta.getTarget().size();
      if (count == 0) {
        // Lines that were taken out are found again by the line above them.
        String above = start > 0 ? lines.get(start - 1) : "";
        entries.add(
            new Change(file, Math.max(0, start - 1), above, above + String.join("", theirs)));
      }
      // Line by line, so that an edit to one does not keep its neighbours from being undone.
      for (int i = 0; i < count; i++) {
        int to = i == count - 1 ? theirs.size() : Math.min(i + 1, theirs.size());
        String replaced = String.join("", theirs.subList(Math.min(i, to), to));
        entries.add(new Change(file, start + i, lines.get(start + i), replaced));
      }
    }
  }

  /** Takes back, last first, each change whose lines are still there. */
  String undo(String file, String text) {
    reconcile(file, text);
    List<String> lines = new ArrayList<>(Lines.of(text));
    List<Change> changes = changesTo(file);
    for (int i = changes.size() - 1; i >= 0; i--) {
      undo(changes.get(i), lines);
    }
    return String.join("", lines);
  }

  /** What installs have replaced in the file, a few lines at a time. */
  List<String> replacedIn(String file) {
    return changesTo(file).stream().map(Change::theirs).toList();
  }

  private List<Change> changesTo(String file) {
    return entries.stream()
        .filter(entry -> entry instanceof Change && entry.file().equals(file))
        .map(Change.class::cast)
        .toList();
  }

  private static void undo(Change change, List<String> lines) {
    List<String> ours = Lines.of(change.ours);
    IntStream.rangeClosed(0, lines.size() - ours.size())
        .filter(at -> lines.subList(at, at + ours.size()).equals(ours))
        .boxed()
        .min(Comparator.comparing(at -> Math.abs(at - change.line)))
        .ifPresent(
            at -> {
              lines.subList(at, at + ours.size()).clear();
              // What was the last line may have got others after it.
              boolean needsEnd = at < lines.size() && !Lines.isEnded(change.theirs);
              lines.addAll(
                  at, Lines.of(change.theirs + (needsEnd ? Lines.endIn(change.ours) : "")));
            });
  }

  /** Empty if there is nothing to undo. */
  String text() {
    StringBuilder text = new StringBuilder();
    created.forEach(file -> text.append("created\t").append(file).append('\n'));
    text.append(chosen.isEmpty() ? "" : "#chosen\t" + chosen + "\n");
    entries.forEach(entry -> text.append(entry.text()).append('\n'));
    return text.isEmpty() ? "" : HEADING + "\n" + text;
  }
}
