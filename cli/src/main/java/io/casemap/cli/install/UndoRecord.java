package io.casemap.cli.install;

import static java.net.URLDecoder.decode;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import io.casemap.internal.Sha256;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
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

  /**
   * A line of the record, with tabs between its fields. "#unchanged" says that a file with its
   * digest holds none of the changes that follow. "#chosen" has the digest of settings that hold
   * nothing of the admin's. To casemap 1.1.0, these two are comments.
   */
  private static final Pattern ENTRY =
      Pattern.compile(
          "created\t[^\t]+|changed\t[^\t]+\t\\d{1,9}(\t([\\w.*+-]|%\\p{XDigit}{2})*+){2}"
              + "|(#unchanged\t[^\t]+|#chosen)\t\\p{XDigit}+");

  private record Change(int line, String ours, String theirs) {
    static Change of(String entry) {
      String[] fields = entry.split("\t", -1);
      return new Change(
          Integer.parseInt(fields[2]), decode(fields[3], UTF_8), decode(fields[4], UTF_8));
    }
  }

  private final List<String> entries = new ArrayList<>();

  UndoRecord(String text) throws IOException {
    for (String line : text.lines().toList()) {
      if (ENTRY.matcher(line).matches()) {
        entries.add(line);
      } else if (!line.matches("#.*|\\s*")) {
        throw new IOException("conf/" + FILE + ": is damaged; delete it and try again");
      }
    }
  }

  void noteCreated(String file) {
    if (!created(file)) {
      entries.add(0, "created\t" + file);
    }
  }

  boolean created(String file) {
    return entries.contains("created\t" + file);
  }

  void noteChosen(String settings) {
    entries.removeIf(entry -> entry.startsWith("#chosen\t"));
    entries.add(0, "#chosen\t" + Sha256.hexOf(settings));
  }

  /** Whether the installer wrote these settings by itself, and nobody has touched them. */
  boolean isOnlyChosen(String settings) {
    return entries.contains("#chosen\t" + Sha256.hexOf(settings));
  }

  /** Forgets the changes that a file with this text is known not to hold. */
  void reconcile(String file, String text) {
    int first = entries.indexOf(unchanged(file, text));
    String aboutFile = "(changed|#unchanged)\t" + Pattern.quote(file) + "\t.*";
    if (first >= 0) {
      entries.subList(first, entries.size()).removeIf(entry -> entry.matches(aboutFile));
    }
  }

  private static String unchanged(String file, String text) {
    return "#unchanged\t" + file + "\t" + Sha256.hexOf(text);
  }

  private void noteLines(String file, int line, String ours, String theirs) {
    String texts = URLEncoder.encode(ours, UTF_8) + "\t" + URLEncoder.encode(theirs, UTF_8);
    entries.add("changed\t" + file + "\t" + line + "\t" + texts);
  }

  /** Notes the text that a file will have once all its changes are taken back. */
  void noteRestored(String file, String text) {
    entries.add(0, unchanged(file, text));
  }

  void noteChange(String file, String before, String after) {
    entries.add(unchanged(file, before));
    List<String> lines = Lines.of(after);
    for (AbstractDelta<String> delta : DiffUtils.diff(Lines.of(before), lines).getDeltas()) {
      List<String> theirs = delta.getSource().getLines();
      int start = delta.getTarget().getPosition();
      int count = delta.getTarget().size();
      if (count == 0) {
        // Lines that were taken out are found again by the line above them.
        String above = start > 0 ? lines.get(start - 1) : "";
        noteLines(file, Math.max(0, start - 1), above, above + String.join("", theirs));
      }
      // Line by line, so that an edit to one does not keep its neighbours from being undone.
      for (int i = 0; i < count; i++) {
        int to = i == count - 1 ? theirs.size() : Math.min(i + 1, theirs.size());
        String replaced = String.join("", theirs.subList(Math.min(i, to), to));
        noteLines(file, start + i, lines.get(start + i), replaced);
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
        .filter(entry -> entry.startsWith("changed\t" + file + "\t"))
        .map(Change::of)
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
    return entries.isEmpty() ? "" : HEADING + "\n" + String.join("\n", entries) + "\n";
  }
}
