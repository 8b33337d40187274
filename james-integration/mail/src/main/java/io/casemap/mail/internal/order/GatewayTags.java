package io.casemap.mail.internal.order;

import java.util.regex.Pattern;

/** The warnings that spam filters and company gateways put into a subject. */
final class GatewayTags {
  /** No tag is longer, so looking for one at a subject's end takes constant time. */
  static final int LONGEST = 64;

  private static final String LEVEL =
      "(?:[ -](?:e-?mail|mail|sender|message|low|med|medium|high))?";
  private static final String PLAIN_WORD =
      "(?:(?:suspected|possible|probable|potential|likely) )?(?:ext|extern(?:al|e|o|a)?|spam)"
          + LEVEL;
  private static final String WORD =
      "(?:"
          + PLAIN_WORD
          + "|(?:junk|bulk|phish(?:ing)?|suspicious|caution)"
          + LEVEL
          + ")\\??(?::? ?[\\d.]{1,6})?";
  private static final String STARS = "[*+=#~!]{1,8}";
  private static final String ENCLOSED =
      "(?:" + STARS + " ?" + WORD + " ?" + STARS + "|[\\[({<] ?" + WORD + " ?[\\])}>])";

  /** A tag without brackets or stars counts only if its word rarely starts a real subject. */
  static final Pattern LEADING =
      Pattern.compile(
          "(?i)"
              + ENCLOSED
              + "(?: ?\\([\\d./]{1,12}\\))?(?: ?:| [-|](?= ))?|"
              + PLAIN_WORD
              + "(?: ?:| [-|](?= ))");

  static final Pattern TRAILING = Pattern.compile("(?i)" + ENCLOSED + "$");

  private GatewayTags() {}
}
