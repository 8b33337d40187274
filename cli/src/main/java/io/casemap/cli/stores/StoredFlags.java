package io.casemap.cli.stores;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message's IMAP flags, from where mail programs keep them.
 *
 * @param emlxFlags those in Apple Mail's properties, or null
 */
record StoredFlags(StoreFile file, DovecotKeywords keywords, @Nullable Set<String> emlxFlags) {
  private static final Pattern MAILDIR_LETTERS = Pattern.compile("[:;!]2,([A-Za-z]*)");
  private static final Map<Character, String> MAILDIR =
      Map.of(
          'D', "\\Draft",
          'F', "\\Flagged",
          'P', "$Forwarded",
          'R', "\\Answered",
          'S', "\\Seen",
          'T', "\\Deleted");
  private static final Map<Character, String> STATUS =
      Map.of('R', "\\Seen", 'A', "\\Answered", 'F', "\\Flagged", 'T', "\\Draft", 'D', "\\Deleted");
  private static final Map<Integer, String> MOZILLA_BITS =
      Map.of(1, "\\Seen", 2, "\\Answered", 4, "\\Flagged", 0x1000, "$Forwarded");

  private static final Pattern MBOX_FIELD =
      Pattern.compile("(?imd)^(Status|X-Status|X-Keywords):.*\n([ \t].*\n)*+");
  private static final Pattern MOZILLA_FIELD =
      Pattern.compile("(?imd)^X-Mozilla-(Status2?|Keys):.*\n([ \t].*\n)*+");

  static Set<String> named(long bits, Map<Integer, String> names) {
    return names.keySet().stream()
        .filter(bit -> (bits & bit) != 0)
        .map(names::get)
        .collect(Collectors.toSet());
  }

  /**
   * Fields that came along from an mbox are out of date where the store has a place of its own.
   * Thunderbird's Maildir has none: its files lie in cur without letters.
   */
  private boolean areInHeader() {
    return emlxFlags == null && !isNew() && !MAILDIR_LETTERS.matcher(file.name()).find();
  }

  private boolean isNew() {
    return file.isInMaildir() && file.parent().get(file.parent().size() - 1).equals("new");
  }

  Set<String> of(StoredMail mail) throws IOException {
    Set<String> flags = new TreeSet<>(emlxFlags == null ? Set.of() : emlxFlags);
    Matcher letters = MAILDIR_LETTERS.matcher(file.name());
    if (letters.find()) {
      add(letters.group(1), MAILDIR, flags);
      if (letters.group(1).chars().anyMatch(letter -> letter >= 'a')) {
        add(letters.group(1), keywords.of(file), flags);
      }
    } else if (areInHeader()) {
      addFromHeader(new MailMessage(mail, MailRules.DEFAULT), flags);
    }
    if (isNew()) {
      flags.add("\\Recent");
    }
    return flags;
  }

  private static void addFromHeader(MailMessage message, Set<String> flags) throws IOException {
    for (String field : List.of("Status", "X-Status")) {
      String letters = message.value(field).toString().strip();
      // It may also hold a word, as in "Status: DONE".
      add(letters.matches("[ROAFTDU$ ]*") ? letters : "", STATUS, flags);
    }
    String mozilla = message.value("X-Mozilla-Status").toString().strip();
    int bits = mozilla.matches("\\p{XDigit}{4}") ? Integer.parseInt(mozilla, 16) : 0;
    flags.addAll(named(bits, MOZILLA_BITS));
    String words = message.value("X-Keywords") + " " + message.value("X-Mozilla-Keys");
    Stream.of(words.split("[\\s,]+", -1)).filter(word -> !word.isEmpty()).forEach(flags::add);
  }

  private static void add(String letters, Map<Character, String> meanings, Set<String> flags) {
    meanings.keySet().stream()
        .filter(letter -> letters.indexOf(letter) >= 0)
        .forEach(letter -> flags.add(meanings.get(letter)));
  }

  /** See {@link StoredMail#withFlagFields}. */
  String writtenInto(StoredMail mail) throws IOException {
    String text = new String(mail.octets(), ISO_8859_1);
    int emptyLine = text.indexOf("\r\n\r\n");
    String header = emptyLine < 0 ? text : text.substring(0, emptyLine + 2);
    if (areInHeader() && !MOZILLA_FIELD.matcher(header).find()) {
      return text;
    }
    Set<String> flags = of(mail);
    String kept = areInHeader() ? header : MOZILLA_FIELD.matcher(header).replaceAll("");
    String words =
        flags.stream().filter(flag -> !flag.startsWith("\\")).collect(Collectors.joining(" "));
    return MBOX_FIELD.matcher(kept).replaceAll("")
        + field("Status", letters("R", flags) + (flags.contains("\\Recent") ? "" : "O"))
        + field("X-Status", letters("AFTD", flags))
        + field("X-Keywords", new String(words.getBytes(UTF_8), ISO_8859_1))
        + text.substring(header.length());
  }

  private static String letters(String choice, Set<String> flags) {
    return choice
        .chars()
        .filter(letter -> flags.contains(STATUS.get((char) letter)))
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private static String field(String name, String value) {
    return value.isEmpty() ? "" : name + ": " + value + "\r\n";
  }
}
