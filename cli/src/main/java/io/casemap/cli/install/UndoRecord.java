package io.casemap.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The lines that installs have changed, as they were. A part can take itself out, but cannot know
 * how the line was written before, which settings were there, or whether its file was.
 */
final class UndoRecord {
  static final String FILE = "casemap-install.record";
  private static final String HEADING =
      "# What 'casemap james uninstall' puts back. James does not read this file.";

  private record Change(String file, int line, String ours, String theirs) {}

  private final Set<String> created = new LinkedHashSet<>();
  private final List<Change> changes = new ArrayList<>();

  UndoRecord(String text) throws IOException {
    for (String line : text.lines().filter(each -> !each.matches("#.*|\\s*")).toList()) {
      String[] fields = line.split("\t", -1);
      if (line.matches("created\t[^\t]+")) {
        created.add(fields[1]);
      } else if (line.matches("changed\t[^\t]+\t\\d{1,9}(\t([\\w.*+-]|%\\p{XDigit}{2})*+){2}")) {
        changes.add(
            new Change(
                fields[1],
                Integer.parseInt(fields[2]),
                URLDecoder.decode(fields[3], UTF_8),
                URLDecoder.decode(fields[4], UTF_8)));
      } else {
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

  void noteChange(String file, String before, String after) {
    List<String> lines = Lines.of(after);
    for (AbstractDelta<String> delta : DiffUtils.diff(Lines.of(before), lines).getDeltas()) {
      List<String> theirs = delta.getSource().getLines();
      int start = delta.getTarget().getPosition();
      int count = delta.getTarget().size();
      if (count == 0) {
        // Lines that were taken out are found again by the line above them.
        String above = start > 0 ? lines.get(start - 1) : "";
        changes.add(
            new Change(file, Math.max(0, start - 1), above, above + String.join("", theirs)));
      }
      // Line by line, so that an edit to one does not keep its neighbours from being undone.
      for (int i = 0; i < count; i++) {
        int to = i == count - 1 ? theirs.size() : Math.min(i + 1, theirs.size());
        String replaced = String.join("", theirs.subList(Math.min(i, to), to));
        changes.add(new Change(file, start + i, lines.get(start + i), replaced));
      }
    }
  }

  /** Takes back, last first, each change whose lines are still there. */
  String undo(String file, String text) {
    List<String> lines = new ArrayList<>(Lines.of(text));
    for (int i = changes.size() - 1; i >= 0; i--) {
      if (changes.get(i).file.equals(file)) {
        undo(changes.get(i), lines);
      }
    }
    return String.join("", lines);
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
    for (Change change : changes) {
      String ours = URLEncoder.encode(change.ours, UTF_8);
      String theirs = URLEncoder.encode(change.theirs, UTF_8);
      text.append(String.join("\t", "changed", change.file, "" + change.line, ours, theirs))
          .append('\n');
    }
    return text.isEmpty() ? "" : HEADING + "\n" + text;
  }
}
