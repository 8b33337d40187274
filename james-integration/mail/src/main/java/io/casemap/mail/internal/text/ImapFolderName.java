package io.casemap.mail.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A folder's name in IMAP's modified UTF-7 (RFC 3501 section 5.1.3). */
public final class ImapFolderName {
  private static final Pattern SHIFTED = Pattern.compile("&([A-Za-z0-9+,]{3,})?-");

  private ImapFolderName() {}

  /** What only looks like an encoded run stays as it is. */
  public static String decode(String name) {
    return SHIFTED
        .matcher(name)
        .replaceAll(run -> Matcher.quoteReplacement(decodeRun(run.group())));
  }

  private static String decodeRun(String run) {
    String digits = run.substring(1, run.length() - 1).replace(',', '/');
    if (digits.length() * 6 % 16 >= 6) {
      return run;
    }
    return digits.isEmpty() ? "&" : new String(Base64.getDecoder().decode(digits), UTF_16BE);
  }
}
