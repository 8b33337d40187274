package io.casemap.cli.sieve;

import io.casemap.Collation;
import io.casemap.cli.install.SettingsOption;
import io.casemap.cli.terminal.ProfileOption;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import io.casemap.sieve.internal.SieveOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that stand for a server's casemap.properties, as far as it changes how mail is filed.
 */
final class ServerSettings {
  private static final String PROFILE = "profile";
  private static final String HEADER_SIZE = "limit.header.size";
  private static final String MIME_DEPTH = "limit.mime.depth";
  private static final String MIME_PARTS = "limit.mime.parts";
  private static final String PATTERN_LENGTH = "limit.sieve.pattern.length";
  private static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  PROFILE,
                  Profile.SIEVE_COMPARATOR,
                  HEADER_SIZE,
                  MIME_DEPTH,
                  MIME_PARTS,
                  PATTERN_LENGTH),
              MailRules.KEYS.stream())
          .toList();
  private static final Pattern AMOUNT = Pattern.compile("(?i)([1-9]\\d{0,8}) *([km]?)");

  @Option(
      names = "--settings",
      paramLabel = "FILE",
      description = "A server's casemap.properties. Other options win over it.")
  private @Nullable Path file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "One such setting, as for serve. May be repeated.")
  private Map<String, String> given = new LinkedHashMap<>();

  @Option(
      names = "--comparator",
      paramLabel = "NAME",
      description =
          "For tests that name none, as sieve.comparator.default. Default: the profile's.")
  private @Nullable String comparator;

  @Mixin private ProfileOption profile;

  record Values(MailRules rules, SieveOptions options) {}

  Values read() throws IOException {
    Map<String, String> values = merged();
    MailRules usual = MailRules.DEFAULT;
    MailRules rules =
        new MailRules(
            usual.fallbackCharset(),
            amount(values, HEADER_SIZE, usual.headerOctets()),
            amount(values, MIME_DEPTH, usual.mimeDepth()),
            amount(values, MIME_PARTS, usual.mimeParts()));
    for (String key : MailRules.KEYS) {
      String value = values.get(key);
      try {
        rules = value == null ? rules : rules.with(key, value);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(key + ": " + e.getMessage(), e);
      }
    }
    Optional<Collation> byDefault =
        Optional.ofNullable(values.get(Profile.SIEVE_COMPARATOR))
            .filter(name -> !name.equals("none"))
            .map(
                name ->
                    Collation.forName(name)
                        .orElseThrow(
                            () -> new IllegalArgumentException("no comparator is called " + name)));
    return new Values(
        rules,
        new SieveOptions(
            amount(values, PATTERN_LENGTH, SieveOptions.DEFAULT.patternLength()), byDefault));
  }

  private Map<String, String> merged() throws IOException {
    Map<String, String> values = new HashMap<>();
    if (file != null) {
      values.putAll(SettingsOption.inFile(file));
    }
    profile.given().ifPresent(chosen -> values.put(PROFILE, chosen.toString()));
    for (String key : given.keySet()) {
      if (!KEYS.contains(key)) {
        throw new IllegalArgumentException(
            "--set takes the keys that change filing, not " + key + ": " + String.join(", ", KEYS));
      }
    }
    values.putAll(given);
    if (comparator != null) {
      values.put(Profile.SIEVE_COMPARATOR, comparator);
    }
    Profile.named(values.getOrDefault(PROFILE, "standard")).defaults().forEach(values::putIfAbsent);
    return values;
  }

  private static int amount(Map<String, String> values, String key, int byDefault) {
    Matcher amount = AMOUNT.matcher(values.getOrDefault(key, Integer.toString(byDefault)));
    if (!amount.matches()) {
      throw new IllegalArgumentException(key + ": expected a number, such as 64, 16K or 1M");
    }
    int shift = 10 * List.of("", "k", "m").indexOf(amount.group(2).toLowerCase(Locale.ROOT));
    return (int) Math.min(Long.parseLong(amount.group(1)) << shift, Integer.MAX_VALUE);
  }
}
