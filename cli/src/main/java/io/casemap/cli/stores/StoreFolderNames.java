package io.casemap.cli.stores;

import io.casemap.mail.internal.text.ImapFolderName;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Names a file's folder as its mail program does, from what the user named downwards. */
final class StoreFolderNames {
  private static final Pattern SUFFIX =
      Pattern.compile("(?i)(?<=.)(\\.(sbd|mbox|imapmbox|mbx))?" + StoreFile.PACKED + "$");

  private StoreFolderNames() {}

  static String of(StoreFile place, Format format) {
    List<String> path = new ArrayList<>(place.folderPath());
    int bundle = path.size() - 1;
    while (bundle >= 0 && !path.get(bundle).matches("(?s).+\\.(imap)?mbox")) {
      bundle--;
    }
    if (format == Format.EMLX && bundle >= 0) {
      path.subList(bundle + 1, path.size()).clear();
    } else if (format == Format.MBOX
        && !(place.name().equals("mbox") && bundle == path.size() - 1)) {
      path.add(place.name());
    }
    if (path.isEmpty() || place.file().equals("-")) {
      return "";
    }
    boolean maildir = place.isInMaildir();
    if (maildir && path.size() <= place.root() && isInbox(path, place)) {
      return "INBOX";
    }
    return String.join(
        "/",
        path.subList(Math.min(place.root(), path.size() - 1), path.size()).stream()
            .map(step -> maildir ? ofMaildir(step) : step)
            .map(step -> SUFFIX.matcher(step).replaceFirst(""))
            .toList());
  }

  /** The top of a Maildir++ is the inbox, whatever it is called. */
  private static boolean isInbox(List<String> path, StoreFile place) {
    return path.get(path.size() - 1).matches("(?i)\\.?maildir")
        || place.directories().stream()
            .anyMatch(
                other ->
                    other.size() == path.size() + 2
                        && other.get(path.size()).startsWith(".")
                        && other.get(path.size() + 1).matches("cur|new"));
  }

  private static String ofMaildir(String directory) {
    String levels =
        directory.startsWith(".") ? directory.substring(1).replace('.', '/') : directory;
    return ImapFolderName.decode(levels);
  }
}
