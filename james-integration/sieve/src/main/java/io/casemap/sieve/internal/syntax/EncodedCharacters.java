package io.casemap.sieve.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The extension encoded-character, RFC 5228 section 2.4.2.4. */
public final class EncodedCharacters {
  public static final String CAPABILITY = "encoded-character";

  private static final Pattern SEQUENCE =
      Pattern.compile("(?i)\\$\\{(hex|unicode):([ \t\r\n]*+\\p{XDigit}[\\p{XDigit} \t\r\n]*+)}");

  private EncodedCharacters() {}

  public static boolean occurIn(String written) {
    return SEQUENCE.matcher(written).find();
  }

  /** Works on octets, since two sequences may each give a part of one character. */
  public static String decode(String written) {
    ByteArrayOutputStream octets = new ByteArrayOutputStream();
    Matcher sequence = SEQUENCE.matcher(written);
    int copied = 0;
    while (sequence.find()) {
      List<String> numbers = List.of(sequence.group(2).strip().split("\\s+", -1));
      boolean hex = sequence.group(1).equalsIgnoreCase("hex");
      if (hex && numbers.stream().anyMatch(number -> number.length() > 2)) {
        continue;
      }
      octets.writeBytes(written.substring(copied, sequence.start()).getBytes(UTF_8));
      copied = sequence.end();
      for (String number : numbers) {
        octets.writeBytes(
            hex ? new byte[] {(byte) HexFormat.fromHexDigits(number)} : character(number));
      }
    }
    octets.writeBytes(written.substring(copied).getBytes(UTF_8));
    if (!Utf8.isValid(octets.toByteArray())) {
      throw new ScriptException("the octets of ${hex:...} are not UTF-8");
    }
    return octets.toString(UTF_8);
  }

  private static byte[] character(String number) {
    String digits = number.replaceFirst("^0+", "");
    int codePoint = digits.length() > 6 ? -1 : HexFormat.fromHexDigits(digits);
    if (!Character.isValidCodePoint(codePoint) || Utf8.isSurrogate(codePoint)) {
      throw new ScriptException("U+" + digits + " is not a Unicode character");
    }
    return Character.toString(codePoint).getBytes(UTF_8);
  }
}
