package io.casemap.mail.internal.text;

import io.casemap.Collation;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A named set of defaults for the keys of casemap.properties. A key that is set wins over it. */
public enum Profile {
  /** Keeps to the RFCs. */
  STANDARD(Map.of()),

  /** Finds and threads what a person expects. */
  FORGIVING(
      Map.of(
          Profile.COMPARATOR,
          Collation.LOOSE.name(),
          // Not the loose one, since a rule may discard mail.
          Profile.SIEVE_COMPARATOR,
          Collation.UNICODE_CASEMAP.name(),
          MailRules.MARKUP,
          "false",
          MailRules.REPAIR,
          "true",
          MailRules.PREFIXES,
          Profile.LOCAL_PREFIXES,
          MailRules.OUTLOOK,
          "true",
          MailRules.DATES,
          "true",
          MailRules.TAGS,
          "true",
          MailRules.IN_REPLY_TO,
          "true"));

  public static final String COMPARATOR = "comparator.default";
  public static final String SIEVE_COMPARATOR = "sieve.comparator.default";

  /** What mail programs in other languages write for "Re" and "Fwd". */
  private static final String LOCAL_PREFIXES =
      "AW WG SV VS VB VL FS Antw Doorst Odp PD RV TR Réf R Rif I RES ENC Vá Ynt İlt ATB BLS TRS"
          + " ΑΠ ΣΧΕΤ ΠΡΘ Отв Ответ Пересл Відп השב הועבר رد"
          + " 回复 回覆 答复 答覆 转发 轉寄 轉發 返信 転送 회신 답장 전달";

  @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
  private final Map<String, String> defaults;

  Profile(Map<String, String> defaults) {
    this.defaults = defaults;
  }

  /**
   * The profile with this name, in any case.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Profile named(String name) {
    return Stream.of(values())
        .filter(profile -> Collation.ASCII_CASEMAP.equal(profile.name(), name))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("the profile must be one of " + List.of(values())));
  }

  /** The keys whose defaults this profile changes, with their values as a file would give them. */
  public Map<String, String> defaults() {
    return defaults;
  }

  public Collation collation() {
    return Collation.forName(defaults.getOrDefault(COMPARATOR, Collation.UNICODE_CASEMAP.name()))
        .orElseThrow();
  }

  public MailRules rules() {
    MailRules rules = MailRules.DEFAULT;
    for (String key : MailRules.KEYS) {
      String value = defaults.get(key);
      rules = value == null ? rules : rules.with(key, value);
    }
    return rules;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
