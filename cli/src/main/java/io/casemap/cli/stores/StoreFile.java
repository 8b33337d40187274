package io.casemap.cli.stores;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a file lies in a store, on disk or in an archive, and what that says about it.
 *
 * @param file the file as the user would write it
 * @param parent the names of the directories above it
 * @param root how many of those lead to what the user named
 * @param directories those known in the store; an archive that is streamed adds to them
 */
record StoreFile(
    String file, List<String> parent, String name, int root, Set<List<String>> directories) {

  private static final Pattern NUMBERED =
      Pattern.compile("(\\d{1,18})((\\.partial)?\\.emlx)?(\\.gz)?");

  /** The endings of a packed file's name. */
  static final String PACKED = "(\\.gz|\\.bz2|\\.xz|\\.zst)?";

  private static final Pattern MAILDIR_NAME = Pattern.compile("\\d{9,}[._].*|.*[:;!]2,\\w*");
  private static final Pattern MAIL_NAME =
      Pattern.compile("(?is)[^.].*\\.(eml|emlx|mbox|mbx)" + PACKED);

  /** These hold copies of messages or of their parts, or nothing of the user's. */
  private static final Pattern CONTROL_DIRECTORY =
      Pattern.compile(
          "__MACOSX|\\.(git|hg|svn|notmuch|mu|imap|AppleDouble)|.*\\.mozmsgs"
              + "|courierimap(keywords|hieracl)|lucene-indexes|xapian-indexes|fts-flatcurve");

  /**
   * Files that are skipped even if they start like mail. MH puts a comma or # before the number of
   * a removed message.
   */
  private static final Pattern NEVER_MAIL =
      Pattern.compile("(?s)\\._.*|\\.mh_.*|[,#]\\d+|.*\\.(emlxpart|wdseml|mozeml)|nstmp(-\\d+)?");

  private static final Pattern CONTROL_FILE =
      Pattern.compile(
          "(?is)\\..*|Thumbs\\.db|desktop\\.ini|Icon\r"
              + "|dovecot[-.].*|courier.*|subscriptions|context|maildir(folder|size)"
              + "|.*\\.(msf|lock|plist|ibex\\.index(\\.data)?|cmeta|ev-summary(-meta)?)"
              + "|(msgFilterRules|popstate|rules|virtualFolders)\\.dat|(filter|junk)log\\.html|feed(s|items)\\.json"
              + "|table_of_contents|Envelope Index.*|archive_browser\\.html");

  /** Whether the user named this very file. */
  boolean isNamed() {
    return root > parent.size();
  }

  /** A file in this archive, which counts as a directory. */
  StoreFile entry(String path) {
    List<String> above = new ArrayList<>(parent);
    above.add(name.replaceFirst("(?i)\\.(zip|tgz|txz|tzst|tar" + PACKED + ")$", ""));
    for (String step : path.split("[/\\\\]", -1)) {
      if (!step.isEmpty() && !step.equals(".")) {
        directories.add(List.copyOf(above));
        above.add(step);
      }
    }
    if (path.endsWith("/")) {
      directories.add(List.copyOf(above));
    }
    String last = above.remove(above.size() - 1);
    return new StoreFile(
        file + "!/" + path, above, last, Math.min(root, above.size()), directories);
  }

  boolean nameMatches(String pattern) {
    return name.matches("(?is)" + pattern);
  }

  /** Whether its name or place says that it is mail, so that any header field is proof enough. */
  boolean promisesMail() {
    return isInMaildir() || MAIL_NAME.matcher(name).matches();
  }

  boolean isInMaildir() {
    return isIn("cur")
        || (isIn("new")
            && (hasSibling("cur") || hasSibling("tmp") || MAILDIR_NAME.matcher(name).matches()));
  }

  /** Whether the file is not to be opened at all. */
  boolean isNeverMail() {
    return !isNamed()
        && (NEVER_MAIL.matcher(name).matches()
            || isInControlDirectory()
            || (isIn("tmp") && (hasSibling("cur") || hasSibling("new")))
            || (isIn("tmp") && parent.size() > root && name.matches("\\d{9,}\\.\\w+\\..*"))
            || (isInMaildir() && name.startsWith("."))
            || isAppleAttachment());
  }

  /** Whether this is a mail program's own file, which is skipped without a warning. */
  boolean isControlFile() {
    return CONTROL_FILE.matcher(name).matches() || parent.contains("MailData");
  }

  /** Whether the file, if it is empty, may be the mbox of a folder without mail. */
  boolean mayBeEmptyFolder() {
    return isNamed() || !(isInMaildir() || nameMatches(".*\\.(?!mbox|mbx|gz)[a-z]{2,4}"));
  }

  /** One that holds cur or new is a Maildir++ folder, even if it is called .git or .notmuch. */
  static boolean isControlDirectory(String name, Predicate<String> holds) {
    return !name.equals("cur")
        && CONTROL_DIRECTORY.matcher(name).matches()
        && !holds.test("cur")
        && !holds.test("new");
  }

  private boolean isInControlDirectory() {
    for (int at = root; at < parent.size(); at++) {
      String below = at + 1 < parent.size() ? parent.get(at + 1) : "";
      if (isControlDirectory(parent.get(at), below::equals)) {
        return true;
      }
    }
    return false;
  }

  /** The directories down to the one that a mail program shows as the folder. */
  List<String> folderPath() {
    return isInMaildir() ? parent.subList(0, parent.size() - 1) : parent;
  }

  private boolean isAppleAttachment() {
    int at = parent.indexOf("Attachments");
    return at >= root
        && at + 1 < parent.size()
        && parent.get(at + 1).matches("\\d+")
        && parent.subList(0, at).stream().anyMatch(step -> step.endsWith("mbox"));
  }

  private boolean isIn(String directory) {
    return !parent.isEmpty() && parent.get(parent.size() - 1).equals(directory);
  }

  private boolean hasSibling(String directory) {
    List<String> sibling = new ArrayList<>(parent);
    sibling.set(sibling.size() - 1, directory);
    return directories.contains(sibling);
  }

  /** A folder's own messages first, with cur and new as one, and numbered files by their number. */
  String sortKey() {
    Matcher numbered = NUMBERED.matcher(name);
    String padding =
        !isInMaildir() && numbered.matches() ? "0".repeat(18 - numbered.group(1).length()) : "";
    List<String> folder = folderPath();
    return String.join("\1", folder.subList(Math.min(root, folder.size()), folder.size()))
        + "\0"
        + padding
        + name;
  }
}
