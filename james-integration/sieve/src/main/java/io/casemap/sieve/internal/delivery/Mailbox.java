package io.casemap.sieve.internal.delivery;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An address that a script wrote, bare or as {@code Name <address>} (RFC 5228 section 2.4.2.3). The
 * parser for mail makes what it can of anything; here a slip must be refused, not sent somewhere.
 */
public record Mailbox(String name, String address) {
  private static final int MOST_CHARACTERS = 998;
  private static final String LOCAL_PART =
      dotted("[\\w!#$%&'*+/=?^`{|}~-]++") + "|\"(?:[ !#-\\[\\]-~]|\\\\[ -~])++\"";
  private static final String DOMAIN = dotted("[\\w-]++") + "|\\[[\\w.:]++\\]";

  /** The CFWS of RFC 5322, without line ends or nested comments. */
  private static final String SPACE = "(?:[ \\t]|\\([^()\\\\\\p{Cntrl}]*+\\))*+";

  private static final Pattern ADDRESS =
      Pattern.compile("%1$s(%2$s)%1$s@%1$s(%3$s)%1$s".formatted(SPACE, LOCAL_PART, DOMAIN));
  private static final Pattern NAMED =
      Pattern.compile("((?:[^<>@\"]++|\"(?:[^\"\\\\]++|\\\\.)*+\")*+)<(.*)>" + SPACE);
  private static final Pattern QUOTING = Pattern.compile("\"|\\\\(.)");

  public static Optional<Mailbox> parse(String written) {
    if (written.length() > MOST_CHARACTERS) {
      return Optional.empty();
    }
    Matcher named = NAMED.matcher(written.strip());
    return named.matches()
        ? of(QUOTING.matcher(named.group(1)).replaceAll("$1").strip(), named.group(2))
        : of("", written.strip());
  }

  private static Optional<Mailbox> of(String name, String spec) {
    return Optional.of(ADDRESS.matcher(spec))
        .filter(Matcher::matches)
        .map(parts -> new Mailbox(name, parts.group(1) + "@" + parts.group(2)));
  }

  private static String dotted(String word) {
    return word + "(?:\\." + word + ")*+";
  }
}
