package io.casemap.james.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import io.casemap.mail.internal.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The contents of conf/casemap.properties. docs/james.md describes each key. */
public record Settings(
    Collation defaultComparator,
    MailRules mailRules,
    int searchDepth,
    int searchKeys,
    int searchStringOctets,
    SieveSettings sieve,
    long cacheBytes,
    boolean scansBodies,
    IndexSettings index) {

  private static final int KIB = 1 << 10;
  private static final int MIB = 1 << 20;
  private static final Pattern AMOUNT =
      Pattern.compile("(\\d{1,12}) *(?:([KMG])(?:i?B)?)?", Pattern.CASE_INSENSITIVE);

  /**
   * Reads the settings, with defaults for those that are missing.
   *
   * @throws IllegalArgumentException naming the key, if it is unknown or its value is wrong
   */
  public static Settings of(Map<String, String> values) {
    Map<String, String> unread = new TreeMap<>(values);
    take(unread, "profile", Profile.STANDARD, Profile::named)
        .defaults()
        .forEach(unread::putIfAbsent);
    Settings settings =
        new Settings(
            take(unread, Profile.COMPARATOR, Collation.UNICODE_CASEMAP, Settings::comparator),
            mailRules(unread),
            limit(unread, "limit.search.depth", 256, 512),
            limit(unread, "limit.search.keys", 2048, 4096),
            limit(unread, "limit.search.string.size", 16 * KIB, 60 * KIB),
            SieveSettings.take(unread),
            take(unread, "cache.size", 128L * MIB, value -> amount(value, 0, 1L << 40)),
            take(unread, "search.body", true, Settings::isScan),
            IndexSettings.take(unread));
    if (!unread.isEmpty()) {
      throw new IllegalArgumentException(
          "casemap.properties: unknown key " + String.join(", ", unread.keySet()));
    }
    if (!settings.scansBodies && settings.index.kind() != IndexSettings.Kind.NONE) {
      throw new IllegalArgumentException(
          "casemap.properties: search.body=index leaves BODY and TEXT to James's own search, so it needs index=none");
    }
    return settings;
  }

  private static MailRules mailRules(Map<String, String> unread) {
    MailRules defaults = MailRules.DEFAULT;
    MailRules rules =
        new MailRules(
            defaults.fallbackCharset(),
            limit(unread, "limit.header.size", defaults.headerOctets(), 64 * MIB),
            limit(unread, "limit.mime.depth", defaults.mimeDepth(), 256),
            limit(unread, "limit.mime.parts", defaults.mimeParts(), 10_000_000));
    for (String key : MailRules.KEYS) {
      MailRules before = rules;
      rules = take(unread, key, before, value -> before.with(key, value));
    }
    return rules;
  }

  /** James reads the file as ISO-8859-1, and an admin's editor writes UTF-8. */
  private static String asUtf8(String value) {
    byte[] octets = value.getBytes(ISO_8859_1);
    return Text.isPlainlyUtf8(octets) && value.equals(new String(octets, ISO_8859_1))
        ? new String(octets, UTF_8)
        : value;
  }

  static <T> T take(
      Map<String, String> unread, String key, T byDefault, Function<String, T> parser) {
    String value = unread.remove(key);
    try {
      return value == null ? byDefault : parser.apply(asUtf8(value).strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "casemap.properties: " + key + "=" + value + " is wrong: " + e.getMessage(), e);
    }
  }

  static int limit(Map<String, String> unread, String key, int byDefault, int most) {
    return take(unread, key, byDefault, value -> (int) amount(value, 1, most));
  }

  static long amount(String value, long least, long most) {
    Matcher amount = AMOUNT.matcher(value);
    if (amount.matches()) {
      long number = Long.parseLong(amount.group(1));
      int shift =
          amount.group(2) == null
              ? 0
              : 10 * (1 + "KMG".indexOf(amount.group(2).toUpperCase(Locale.ROOT)));
      if (number <= most >> shift && number << shift >= least) {
        return number << shift;
      }
    }
    throw new IllegalArgumentException(
        "expected a number from " + least + " to " + most + ", which may end in K, M or G");
  }

  static Collation comparator(String name) {
    return offered(name).stream()
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("expected one of " + offered("*")));
  }

  /** The matching collations that IMAP can use: those with all three operations. */
  public static List<Collation> offered(String pattern) {
    return Collation.matching(pattern).stream().filter(Collation::supportsSubstring).toList();
  }

  private static boolean isScan(String value) {
    if (!value.equals("scan") && !value.equals("index")) {
      throw new IllegalArgumentException("expected scan or index");
    }
    return value.equals("scan");
  }
}
