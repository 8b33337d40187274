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
  private static final Pattern ADDRESS = Pattern.compile("(" + LOCAL_PART + ")@(" + DOMAIN + ")");
  private static final Pattern NAMED = Pattern.compile("(\"[^\"]*+\"\\s*+|[^<>@\"]*+)<(.*)>");

  public static Optional<Mailbox> parse(String written) {
    if (written.length() > MOST_CHARACTERS) {
      return Optional.empty();
    }
    Matcher named = NAMED.matcher(written.strip());
    Mailbox mailbox =
        named.matches()
            ? new Mailbox(named.group(1).replace("\"", "").strip(), named.group(2))
            : new Mailbox("", written.strip());
    return Optional.of(mailbox).filter(parsed -> ADDRESS.matcher(parsed.address).matches());
  }

  private static String dotted(String word) {
    return word + "(?:\\." + word + ")*+";
  }
}
