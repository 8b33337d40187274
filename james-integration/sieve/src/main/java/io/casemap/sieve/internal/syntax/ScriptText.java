package io.casemap.sieve.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import java.nio.charset.Charset;

/**
 * A script as an editor saved it, without a byte-order mark and with CRLF line ends.
 *
 * @param valid whether the octets were all valid; if not, the text has U+FFFD for the others
 */
public record ScriptText(String text, boolean valid) {
  public static ScriptText of(byte[] octets) {
    // Only a byte-order mark of UTF-16 starts with FE or FF.
    Charset charset = octets.length > 1 && (octets[0] & 0xFE) == 0xFE ? UTF_16 : UTF_8;
    String text =
        new String(octets, charset).replaceFirst("^\uFEFF", "").replaceAll("\r?\n", "\r\n");
    return new ScriptText(text, Utf8.convert(octets, charset) != null);
  }

  public void requireValidEncoding() {
    if (!valid) {
      int line = (int) text.substring(0, text.indexOf('\uFFFD') + 1).lines().count();
      throw new ScriptException("the script is not in UTF-8").at(new Location(line, 1));
    }
  }
}
