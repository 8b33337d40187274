package io.casemap.james.internal.imap;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.james.imap.decode.DecodingException;

/** One of the sources of ESEARCH (RFC 5465 section 6, and RFC 7377 section 2.2). */
record MailboxSource(Kind kind, List<String> names) {
  static final MailboxSource SELECTED = new MailboxSource(Kind.SELECTED, List.of());

  private static final Pattern KIND =
      Pattern.compile(
          "(?i)(?:selected|inboxes|personal|subscribed|subtree-one|subtree|mailboxes)(?=[ )])");

  enum Kind {
    SELECTED,
    /** Same as PERSONAL, since a Sieve script can deliver to any personal mailbox. */
    INBOXES,
    PERSONAL,
    SUBSCRIBED,
    SUBTREE,
    SUBTREE_ONE,
    MAILBOXES
  }

  /** Reads the list after IN. */
  static List<MailboxSource> readList(ArgumentReader reader) throws DecodingException {
    reader.nextWordChar();
    reader.consumeChar('(');
    List<MailboxSource> sources = new ArrayList<>();
    do {
      String name =
          reader.take(
              KIND,
              "IN takes selected, inboxes, personal, subscribed, subtree, subtree-one and mailboxes.");
      Kind kind = Kind.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
      boolean named = kind == Kind.SUBTREE || kind == Kind.SUBTREE_ONE || kind == Kind.MAILBOXES;
      sources.add(new MailboxSource(kind, named ? readNames(reader) : List.of()));
    } while (!reader.accept(')'));
    return sources;
  }

  private static List<String> readNames(ArgumentReader reader) throws DecodingException {
    boolean several = reader.accept('(');
    List<String> names = new ArrayList<>();
    do {
      names.add(reader.mailboxName());
    } while (several && !reader.accept(')'));
    return names;
  }

  /** Tells whether the mailbox is one of this source's names, or in a subtree that it names. */
  boolean names(String mailbox, char delimiter) {
    String name = canonical(mailbox, delimiter);
    for (String written : names) {
      String top = canonical(written, delimiter);
      boolean below = name.startsWith(top + delimiter);
      boolean justBelow = below && name.indexOf(delimiter, top.length() + 1) < 0;
      if (name.equals(top)
          || (kind == Kind.SUBTREE && below)
          || (kind == Kind.SUBTREE_ONE && justBelow)) {
        return true;
      }
    }
    return false;
  }

  /** Without James's name for the personal namespace, and with INBOX in upper case. */
  private static String canonical(String mailbox, char delimiter) {
    String namespace = "#private" + delimiter;
    String name = mailbox.startsWith(namespace) ? mailbox.substring(namespace.length()) : mailbox;
    return (name + delimiter).regionMatches(true, 0, "INBOX" + delimiter, 0, 6)
        ? "INBOX" + name.substring(5)
        : name;
  }
}
