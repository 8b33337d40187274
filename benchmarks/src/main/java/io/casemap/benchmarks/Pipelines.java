package io.casemap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import java.text.Normalizer;
import java.util.function.IntUnaryOperator;

/** What a Java programmer would write without casemap: titlecase, then NFKD, then UTF-8. */
final class Pipelines {
  private static final Normalizer2 NFKD = Normalizer2.getNFKDInstance();

  private Pipelines() {}

  static byte[] jdk(String text) {
    return Normalizer.normalize(titlecase(text, Character::toTitleCase), Normalizer.Form.NFKD)
        .getBytes(UTF_8);
  }

  static byte[] icu(String text) {
    return NFKD.normalize(titlecase(text, UCharacter::toTitleCase)).getBytes(UTF_8);
  }

  private static String titlecase(String text, IntUnaryOperator mapping) {
    StringBuilder result = new StringBuilder(text.length());
    int i = 0;
    while (i < text.length()) {
      int codePoint = text.codePointAt(i);
      result.appendCodePoint(mapping.applyAsInt(codePoint));
      i += Character.charCount(codePoint);
    }
    return result.toString();
  }
}
