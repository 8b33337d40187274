package io.casemap.cli.stores;

import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.Entity;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.mail.internal.text.MailRules;
import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A message's IMAP flags, from where mail programs keep them. */
final class StoredFlags {
  private static final Pattern MAILDIR_LETTERS = Pattern.compile("[:;!]2,([A-Za-z]*)");
  private static final Map<Character, String> MAILDIR =
      Map.of(
          'D',
          "\\Draft",
          'F',
          "\\Flagged",
          'P',
          "$Forwarded",
          'R',
          "\\Answered",
          'S',
          "\\Seen",
          'T',
          "\\Deleted");
  private static final Map<Character, String> STATUS =
      Map.of('R', "\\Seen", 'A', "\\Answered", 'F', "\\Flagged", 'T', "\\Draft", 'D', "\\Deleted");
  private static final Map<Integer, String> MOZILLA_BITS =
      Map.of(1, "\\Seen", 2, "\\Answered", 4, "\\Flagged", 0x1000, "$Forwarded");

  private StoredFlags() {}

  /**
   * In a Maildir only the name counts, since fields that came along from an mbox are out of date.
   */
  static Set<String> of(StoreFile file, MessageSource message) throws IOException {
    Set<String> flags = new HashSet<>();
    Matcher letters = MAILDIR_LETTERS.matcher(file.name());
    if (letters.find()) {
      add(letters.group(1), MAILDIR, flags);
    } else if (!file.isInMaildir()) {
      Header header = Entity.read(message.open(), MailRules.DEFAULT.headerOctets()).header();
      add(header.first("Status").strip(), STATUS, flags);
      add(header.first("X-Status").strip(), STATUS, flags);
      String mozilla = header.first("X-Mozilla-Status").strip();
      int bits = mozilla.matches("\\p{XDigit}{4}") ? Integer.parseInt(mozilla, 16) : 0;
      MOZILLA_BITS.keySet().stream()
          .filter(bit -> (bits & bit) != 0)
          .map(MOZILLA_BITS::get)
          .forEach(flags::add);
      String keywords = header.first("X-Keywords") + " " + header.first("X-Mozilla-Keys");
      Stream.of(keywords.split("[\\s,]+", -1)).filter(word -> !word.isEmpty()).forEach(flags::add);
    }
    if (file.isInMaildir() && file.parent().get(file.parent().size() - 1).equals("new")) {
      flags.add("\\Recent");
    }
    return flags;
  }

  /** Ignores a Status field that holds a word and not flags, as in "Status: DONE". */
  private static void add(String letters, Map<Character, String> meanings, Set<String> flags) {
    if (!meanings.equals(STATUS) || letters.matches("[ROAFTDU$ ]*")) {
      letters
          .chars()
          .mapToObj(letter -> meanings.get((char) letter))
          .filter(Objects::nonNull)
          .forEach(flags::add);
    }
  }
}
