package io.casemap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The collations written the plain, slow way, on ICU4J and the JDK's strict UTF-8 decoder. */
final class Reference {
  private static final Normalizer2 NFD = Normalizer2.getNFDInstance();
  private static final Normalizer2 NFKD = Normalizer2.getNFKDInstance();

  private Reference() {}

  static byte[] casemap(String text) {
    if (text.codePoints().anyMatch(c -> c >= 0xD800 && c <= 0xDFFF)) {
      return wtf8(text);
    }
    return text.codePoints()
        .mapToObj(c -> NFKD.normalize(Character.toString(UCharacter.toTitleCase(c))))
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }

  static byte[] casemap(byte[] octets) {
    return decode(octets).map(Reference::casemap).orElse(octets);
  }

  static byte[] caseless(String text) {
    String once = NFKD.normalize(UCharacter.foldCase(NFD.normalize(text), true));
    return NFKD.normalize(UCharacter.foldCase(once, true)).getBytes(UTF_8);
  }

  static Optional<String> decode(byte[] octets) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(octets)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  static boolean contains(byte[] text, byte[] needle) {
    return new String(text, ISO_8859_1).contains(new String(needle, ISO_8859_1));
  }

  /** Tries every way to match, where {@code ?} is an ICU grapheme cluster of the key. */
  static boolean wildcard(String pattern, String text) {
    String key = new String(casemap(text), UTF_8);
    return wildcard(pattern, key, 0);
  }

  private static boolean wildcard(String pattern, String key, int at) {
    if (pattern.isEmpty()) {
      return at == key.length();
    }
    int first = pattern.codePointAt(0);
    String rest = pattern.substring(Character.charCount(first));
    if (first == '*') {
      return IntStream.rangeClosed(at, key.length()).anyMatch(i -> wildcard(rest, key, i));
    }
    if (first == '?') {
      var characters = com.ibm.icu.text.BreakIterator.getCharacterInstance(Locale.ROOT);
      characters.setText(key);
      return at < key.length()
          && characters.isBoundary(at)
          && wildcard(rest, key, characters.following(at));
    }
    String literal = new String(casemap(Character.toString(first)), UTF_8);
    return key.startsWith(literal, at) && wildcard(rest, key, at + literal.length());
  }

  private static byte[] wtf8(String text) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int c : text.codePoints().toArray()) {
      if (c >= 0xD800 && c <= 0xDFFF) {
        out.write(0xE0 | c >> 12);
        out.write(0x80 | (c >> 6 & 0x3F));
        out.write(0x80 | (c & 0x3F));
      } else {
        out.writeBytes(Character.toString(c).getBytes(UTF_8));
      }
    }
    return out.toByteArray();
  }
}
