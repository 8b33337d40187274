package io.casemap.settings.internal;

import io.casemap.Collation;
import io.casemap.documents.internal.Extractors;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import java.time.Duration;
import java.util.Map;

/** The contents of conf/casemap.properties. docs/james.md describes each key. */
public record Settings(
    Collation defaultComparator,
    MailRules mailRules,
    int searchDepth,
    int searchKeys,
    int searchStringOctets,
    Duration messageTime,
    SieveSettings sieve,
    long cacheBytes,
    boolean scansBodies,
    boolean searchesWords,
    boolean servesJmap,
    Extractors.Limits documents,
    IndexSettings index) {

  static final String COMMAND_LINE = "the command line";

  private static final int KIB = 1 << 10;
  private static final int MIB = 1 << 20;

  /**
   * Reads the settings, with defaults for those that are missing.
   *
   * @throws IllegalArgumentException naming the key, if it is unknown or its value is wrong
   */
  public static Settings of(Map<String, String> values) {
    return take(new UnreadKeys(values, key -> "casemap.properties", true));
  }

  /** The same for a command's options. A variable counts as the default. */
  public static Settings ofOptions(Map<String, String> values) {
    return take(new UnreadKeys(values, key -> COMMAND_LINE, false));
  }

  static Settings take(UnreadKeys unread) {
    unread.addDefaults(unread.take("profile", Profile.STANDARD, Profile::named).defaults());
    Settings settings =
        new Settings(
            unread.take(Profile.COMPARATOR, Collation.UNICODE_CASEMAP, Values::comparator),
            mailRules(unread),
            unread.limit("limit.search.depth", 256, 512),
            unread.limit("limit.search.keys", 2048, 4096),
            unread.limit("limit.search.string.size", 16 * KIB, 60 * KIB),
            unread.take("limit.message.time", Deadline.DEFAULT_LIMIT, Values::duration),
            SieveSettings.take(unread),
            unread.take("cache.size", 128L * MIB, value -> Values.amount(value, 0, 1L << 40)),
            unread.take("search.body", true, value -> isFirstOf(value, "scan", "index")),
            unread.take("search.words", false, MailRules::flag),
            unread.take("jmap.search", false, value -> isFirstOf(value, "casemap", "james")),
            new Extractors.Limits(
                unread.take(
                    "limit.document.time", Extractors.Limits.DEFAULT.time(), Values::duration),
                unread.take(
                    "limit.document.heap",
                    Extractors.Limits.DEFAULT.heapOctets(),
                    value -> Values.amount(value, 64 * MIB, 1L << 36))),
            IndexSettings.take(unread));
    unread.requireNoneLeft();
    if (!settings.scansBodies && settings.index.kind() != IndexSettings.Kind.NONE) {
      throw unread.wrong(
          "search.body",
          "search.body=index leaves BODY and TEXT to James's own search, so it needs index=none");
    }
    return settings;
  }

  private static MailRules mailRules(UnreadKeys unread) {
    MailRules defaults = MailRules.DEFAULT;
    MailRules rules =
        new MailRules(
            defaults.fallbackCharset(),
            unread.limit("limit.header.size", defaults.headerOctets(), 64 * MIB),
            unread.limit("limit.mime.depth", defaults.mimeDepth(), 256),
            unread.limit("limit.mime.parts", defaults.mimeParts(), 10_000_000));
    for (String key : MailRules.KEYS) {
      MailRules before = rules;
      rules = unread.take(key, before, value -> before.with(key, value));
    }
    return rules;
  }

  private static boolean isFirstOf(String value, String first, String second) {
    if (!value.equals(first) && !value.equals(second)) {
      throw new IllegalArgumentException("expected " + first + " or " + second);
    }
    return value.equals(first);
  }

  /** The share of cache.size for the text of documents. The rest is for what headers give. */
  public long documentCacheBytes() {
    return mailRules.readsDocuments() ? cacheBytes / 4 : 0;
  }
}
