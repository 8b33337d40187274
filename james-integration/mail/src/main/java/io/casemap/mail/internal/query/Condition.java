package io.casemap.mail.internal.query;

import io.casemap.Collation;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.ImapFolderName;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A node of a query: a key, or a combination of other nodes. Equal keys are answered once. */
public sealed interface Condition {
  /** The fields that a mail client shows. */
  List<String> SHOWN_FIELDS = List.of("from", "to", "cc", "bcc", "subject");

  /** Where a bare word looks, as JMAP's "text" does (RFC 8621 section 4.4.1). */
  static Condition anywhere(String text) {
    List<Condition> places = new ArrayList<>(List.of(new Body(text, false)));
    SHOWN_FIELDS.forEach(field -> places.add(new Field(field, text)));
    return any(places);
  }

  static Condition always() {
    return new All(List.of());
  }

  static Condition all(List<Condition> parts) {
    return parts.size() == 1 ? parts.get(0) : new All(List.copyOf(parts));
  }

  static Condition any(List<Condition> parts) {
    return parts.size() == 1 ? parts.get(0) : new Any(List.copyOf(parts));
  }

  /** Empty for a key. */
  default List<Condition> parts() {
    return List.of();
  }

  /** A key that is tested on one message at a time. A host may bring its own. */
  non-sealed interface MessageKey extends Condition {
    Depth depth();

    boolean matches(MailMessage message, Collation collation) throws IOException;
  }

  /** A key that only its host can answer, in {@link Candidates#settleStored}. */
  non-sealed interface StoredKey extends Condition {}

  /** Each part must match. */
  record All(@Override List<Condition> parts) implements Condition {
    @Override
    public String toString() {
      return QueryText.joined(parts, " ");
    }
  }

  /** At least one part must match. */
  record Any(@Override List<Condition> parts) implements Condition {
    @Override
    public String toString() {
      return parts.isEmpty()
          ? "-()"
          : QueryText.bareWord(this).orElseGet(() -> QueryText.joined(parts, " OR "));
    }
  }

  /** The part must not match. */
  record Not(Condition part) implements Condition {
    @Override
    public List<Condition> parts() {
      return List.of(part);
    }

    @Override
    public String toString() {
      return "-" + QueryText.operand(part);
    }
  }

  /**
   * A text in a field of the message's own header. Every field that exists holds the empty text.
   */
  record Field(String name, String text) implements Condition {
    public Field {
      name = name.toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
      return (SHOWN_FIELDS.contains(name) ? name + ":" : "header:" + name + "=")
          + QueryText.quoted(text);
    }
  }

  /** IMAP's BODY or, with {@code inHeaders}, its TEXT. */
  record Body(String text, boolean inHeaders) implements Condition {
    @Override
    public String toString() {
      return (inHeaders ? "text:" : "body:") + QueryText.quoted(text);
    }
  }

  /** A text in the name of an attached file. */
  record FileName(String text) implements Condition {
    @Override
    public String toString() {
      return "file:" + QueryText.quoted(text);
    }
  }

  /** A text in the name of the message's folder. */
  record Folder(String text) implements MessageKey {
    private static final Pattern ON_DISK = Pattern.compile("(?i)\\.(sbd|mbox)(?=/|$)|/$");
    private static final Pattern BELOW_INBOX = Pattern.compile("(?is)INBOX/(.+)");

    @Override
    public Depth depth() {
      return Depth.METADATA;
    }

    @Override
    public boolean matches(MailMessage message, Collation collation) throws IOException {
      return isIn(message.source().folder(), collation);
    }

    /** The text may also spell the folder as it is on disk, or below INBOX as in Courier. */
    public boolean isIn(String folder, Collation collation) {
      String levels = folder.replace('.', '/');
      String typed = ON_DISK.matcher(ImapFolderName.decode(text)).replaceAll("").replace('.', '/');
      Matcher belowInbox = BELOW_INBOX.matcher(typed);
      return collation.contains(folder, text)
          || (!typed.isEmpty() && collation.contains("/" + levels, typed))
          || (belowInbox.matches() && collation.startsWith(levels, belowInbox.group(1)));
    }

    @Override
    public String toString() {
      return "folder:" + QueryText.quoted(text);
    }
  }

  /** A keyword, or a system flag with its backslash. Its case does not count. */
  record Flag(String name) implements MessageKey {
    static final List<String> SYSTEM =
        List.of("seen", "answered", "flagged", "deleted", "draft", "recent");

    public Flag {
      name = name.toLowerCase(Locale.ROOT);
    }

    @Override
    public Depth depth() {
      return Depth.METADATA;
    }

    @Override
    public boolean matches(MailMessage message, Collation collation) throws IOException {
      return message.source().flags().stream().anyMatch(name::equalsIgnoreCase);
    }

    @Override
    public String toString() {
      return name.startsWith("\\") && SYSTEM.contains(name.substring(1))
          ? "is:" + name.substring(1)
          : "keyword:" + QueryText.quoted(name);
    }
  }

  /** A number from {@code least} to {@code most}. */
  record Range(Quantity quantity, long least, long most) implements MessageKey {
    public static Range atLeast(Quantity quantity, long least) {
      return new Range(quantity, least, Long.MAX_VALUE);
    }

    public static Range above(Quantity quantity, long bound) {
      return atLeast(quantity, bound == Long.MAX_VALUE ? bound : bound + 1);
    }

    public static Range below(Quantity quantity, long bound) {
      return new Range(quantity, Long.MIN_VALUE, bound == Long.MIN_VALUE ? bound : bound - 1);
    }

    public boolean contains(OptionalLong number) {
      return number.isPresent() && number.getAsLong() >= least && number.getAsLong() <= most;
    }

    @Override
    public Depth depth() {
      return quantity.depth();
    }

    @Override
    public boolean matches(MailMessage message, Collation collation) throws IOException {
      return contains(quantity.of(message));
    }

    @Override
    public String toString() {
      return QueryText.of(this);
    }
  }
}
