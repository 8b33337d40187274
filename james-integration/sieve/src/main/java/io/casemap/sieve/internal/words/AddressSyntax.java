package io.casemap.sieve.internal.words;

import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.header.Header;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tells which addresses a field has in valid syntax. The parser for mail makes what it can of the
 * others, but Sieve may not test their parts (RFC 5228 section 2.7.4).
 */
final class AddressSyntax {
  private static final Pattern ENCLOSED =
      Pattern.compile(
          "(?s)\"(?:[^\"\\\\]++|\\\\.?)*+\"?|\\[[^\\[\\]]*+]|\\((?:[^()]++|\\([^()]*+\\))*+\\)");
  private static final Pattern SPACED_SEPARATOR = Pattern.compile(" ?([.@]) ?");
  private static final Pattern DELIMITER = Pattern.compile("[,;:<>]");

  /** Dots in the local part may be anywhere, since some providers have given out such names. */
  private static final Pattern SPEC = Pattern.compile("[^ @]++@[^ @.]++(?:\\.[^ @.]++)*+");

  private static final Pattern NEITHER_LETTER_NOR_DIGIT = Pattern.compile("\\P{Alnum}");

  private final Set<String> valid;

  AddressSyntax(String value) {
    String bare =
        ENCLOSED
            .matcher(value)
            .replaceAll(
                found -> found.group().startsWith("(") ? " " : "_" + outline(found.group()));
    valid =
        DELIMITER
            .splitAsStream(SPACED_SEPARATOR.matcher(Header.squeezeSpaces(bare)).replaceAll("$1"))
            .map(String::trim)
            .filter(SPEC.asMatchPredicate())
            .map(AddressSyntax::outline)
            .collect(Collectors.toSet());
  }

  boolean isValid(Address address) {
    return address.localPart().octets().length > 0
        && address.domain().octets().length > 0
        && valid.contains(outline(address.spec().octetString()));
  }

  /** What neither unquoting nor a change of charset touches. */
  private static String outline(String text) {
    return NEITHER_LETTER_NOR_DIGIT.matcher(text).replaceAll("");
  }
}
