package io.casemap.mail.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.charset.CharsetLabels;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How mail is read: every setting that changes a text or a key. {@link #description} names them
 * all, so whatever stores keys can tell the rules that made them.
 *
 * @param fallbackCharset for unlabelled 8-bit text that is not UTF-8; null leaves it as octets
 * @param headerOctets the most that is parsed of one header block. Past this or another limit, a
 *     message is searched as octets
 * @param mimeDepth the deepest nesting of multiparts and attached messages that is parsed
 * @param mimeParts the most parts that are parsed in one message
 * @param searchesMarkup whether HTML is also searched as written
 * @param repairsCharsets whether damaged or mislabelled text gets a {@link CharsetRepair reading}
 *     more
 * @param prefixes what marks a subject as a reply or a forward
 * @param followsThreadIndex whether a message without references takes its parent from Outlook's
 *     Thread-Index
 * @param attachments how far a search looks into attached files
 * @param repairsDates whether mail that is dated over a day after its arrival sorts by its arrival
 * @param dropsGatewayTags whether a base subject also loses tags such as "EXT:" and "***SPAM***"
 * @param trustsInReplyTo whether In-Reply-To names the parent even if References ends otherwise
 */
public record MailRules(
    @Nullable Charset fallbackCharset,
    int headerOctets,
    int mimeDepth,
    int mimeParts,
    boolean searchesMarkup,
    boolean repairsCharsets,
    ReplyPrefixes prefixes,
    boolean followsThreadIndex,
    Attachments attachments,
    boolean repairsDates,
    boolean dropsGatewayTags,
    boolean trustsInReplyTo) {
  public static final String FALLBACK = "charset.fallback";
  public static final String ATTACHMENTS = "search.attachments";
  static final String MARKUP = "search.markup";
  static final String REPAIR = "charset.repair";
  static final String PREFIXES = "subject.prefixes";
  static final String OUTLOOK = "thread.outlook";
  static final String DATES = "date.repair";
  static final String TAGS = "subject.tags";
  static final String IN_REPLY_TO = "thread.inreplyto";

  /** The keys that {@link #with} takes. */
  public static final List<String> KEYS =
      List.of(FALLBACK, MARKUP, REPAIR, PREFIXES, OUTLOOK, ATTACHMENTS, DATES, TAGS, IN_REPLY_TO);

  public static final String DEFAULT_FALLBACK = "windows-1252";
  public static final MailRules DEFAULT =
      new MailRules(CharsetLabels.resolve(DEFAULT_FALLBACK), 1 << 20, 64, 10_000);

  /** The rules of the standard profile, with this fallback charset and these limits. */
  public MailRules(
      @Nullable Charset fallbackCharset, int headerOctets, int mimeDepth, int mimeParts) {
    this(
        fallbackCharset,
        headerOctets,
        mimeDepth,
        mimeParts,
        true,
        false,
        ReplyPrefixes.STANDARD,
        false,
        Attachments.TEXT,
        false,
        false,
        false);
  }

  /**
   * These rules, with one of the {@link #KEYS} set as casemap.properties would set it.
   *
   * @throws IllegalArgumentException if the key or the value is wrong
   */
  public MailRules with(String key, String value) {
    if (!KEYS.contains(key)) {
      throw new IllegalArgumentException("unknown key " + key);
    }
    return new MailRules(
        key.equals(FALLBACK) ? charsetOrNone(value) : fallbackCharset,
        headerOctets,
        mimeDepth,
        mimeParts,
        key.equals(MARKUP) ? flag(value) : searchesMarkup,
        key.equals(REPAIR) ? flag(value) : repairsCharsets,
        key.equals(PREFIXES) ? ReplyPrefixes.parse(value) : prefixes,
        key.equals(OUTLOOK) ? flag(value) : followsThreadIndex,
        key.equals(ATTACHMENTS) ? Attachments.named(value) : attachments,
        key.equals(DATES) ? flag(value) : repairsDates,
        key.equals(TAGS) ? flag(value) : dropsGatewayTags,
        key.equals(IN_REPLY_TO) ? flag(value) : trustsInReplyTo);
  }

  /** Each setting by its key, then the limits. It is stored, so a new wording rebuilds indexes. */
  public String description() {
    return String.join(
        ", ",
        FALLBACK + "=" + (fallbackCharset == null ? "none" : fallbackCharset.name()),
        MARKUP + "=" + searchesMarkup,
        REPAIR + "=" + repairsCharsets,
        PREFIXES + "=" + String.join(" ", prefixes.keys()),
        OUTLOOK + "=" + followsThreadIndex,
        ATTACHMENTS + "=" + attachments,
        DATES + "=" + repairsDates,
        TAGS + "=" + dropsGatewayTags,
        IN_REPLY_TO + "=" + trustsInReplyTo,
        "header octets " + headerOctets,
        "MIME depth " + mimeDepth,
        "MIME parts " + mimeParts);
  }

  public boolean readsDocuments() {
    return attachments == Attachments.ALL;
  }

  public MailRules withoutMarkup() {
    return with(MARKUP, "false");
  }

  public MailRules withoutRepair() {
    return repairsCharsets ? with(REPAIR, "false") : this;
  }

  private static @Nullable Charset charsetOrNone(String label) {
    Charset charset = CharsetLabels.resolve(label);
    if (charset == null && !label.equalsIgnoreCase("none")) {
      throw new IllegalArgumentException("the fallback charset must be a known label or \"none\"");
    }
    return charset;
  }

  /** Reads "true" or "false", and throws an IllegalArgumentException for anything else. */
  public static boolean flag(String value) {
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException("expected true or false");
    }
    return value.equalsIgnoreCase("true");
  }

  /** The charsets to try in turn on text with this label, which is "" if there is none. */
  public List<Charset> charsetsFor(String label) {
    if (MailLabels.isMissing(label)) {
      return fallbackCharset == null ? List.of(UTF_8) : List.of(UTF_8, fallbackCharset);
    }
    Charset charset = MailLabels.resolve(label);
    return charset == null ? List.of() : List.of(charset);
  }
}
