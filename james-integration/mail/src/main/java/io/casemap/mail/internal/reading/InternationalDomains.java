package io.casemap.mail.internal.reading;

import io.casemap.internal.Utf8;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A domain in Punycode (RFC 3492) and in Unicode. java.net.IDN follows IDNA2003, which leaves a
 * label with ß or ς encoded and turns the Unicode form of one into another domain.
 */
final class InternationalDomains {
  private static final String PREFIX = "xn--";
  private static final String DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
  private static final int BASE = 36;
  private static final int FIRST_BIAS = 72;
  private static final int LONGEST_LABEL = 63;

  private InternationalDomains() {}

  /** The forms that differ from the one given. */
  static List<String> otherForms(String domain) {
    return Stream.<UnaryOperator<String>>of(
            InternationalDomains::decode, InternationalDomains::encode)
        .map(
            form ->
                Stream.of(domain.split("\\.", -1))
                    .map(label -> label.length() > LONGEST_LABEL ? label : form.apply(label))
                    .collect(Collectors.joining(".")))
        .filter(other -> !other.equals(domain))
        .toList();
  }

  /** Section 6.2. A label that is not Punycode stays. */
  private static String decode(String label) {
    String code = label.toLowerCase(Locale.ROOT);
    if (!code.startsWith(PREFIX) || code.endsWith("-")) {
      return label;
    }
    int dash = code.lastIndexOf('-');
    List<Integer> text =
        new ArrayList<>(
            code.substring(PREFIX.length(), Math.max(dash, PREFIX.length()))
                .chars()
                .boxed()
                .toList());
    long codePoint = 0x80;
    long index = 0;
    int bias = FIRST_BIAS;
    int next = dash + 1;
    while (next < code.length()) {
      long before = index;
      long weight = 1;
      for (int k = BASE; ; k += BASE) {
        int digit = next < code.length() ? DIGITS.indexOf(code.charAt(next++)) : -1;
        if (digit < 0 || weight > Integer.MAX_VALUE) {
          return label;
        }
        index += digit * weight;
        if (digit < threshold(k, bias)) {
          break;
        }
        weight *= BASE - threshold(k, bias);
      }
      bias = adapt(index - before, text.size() + 1, before == 0);
      codePoint += index / (text.size() + 1);
      index %= text.size() + 1;
      if (codePoint > Character.MAX_CODE_POINT || Utf8.isSurrogate((int) codePoint)) {
        return label;
      }
      text.add((int) index++, (int) codePoint);
    }
    return text.stream().map(Character::toString).collect(Collectors.joining());
  }

  /** Section 6.3, on the label in lower case and composed. */
  private static String encode(String label) {
    int[] text =
        Normalizer.normalize(label.toLowerCase(Locale.ROOT), Normalizer.Form.NFC)
            .codePoints()
            .toArray();
    StringBuilder code = new StringBuilder();
    IntStream.of(text).filter(c -> c < 0x80).forEach(code::appendCodePoint);
    int basic = code.length();
    code.append(basic > 0 ? "-" : "");
    int done = basic;
    int from = 0x80;
    int bias = FIRST_BIAS;
    long delta = 0;
    for (int wanted : IntStream.of(text).filter(c -> c >= 0x80).distinct().sorted().toArray()) {
      delta += (long) (wanted - from) * (done + 1);
      for (int c : text) {
        delta += c < wanted ? 1 : 0;
        if (c == wanted) {
          appendNumber(delta, bias, code);
          bias = adapt(delta, done + 1, done == basic);
          delta = 0;
          done++;
        }
      }
      delta++;
      from = wanted + 1;
    }
    return done == basic ? label : PREFIX + code;
  }

  private static void appendNumber(long number, int bias, StringBuilder code) {
    long rest = number;
    for (int k = BASE; rest >= threshold(k, bias); k += BASE) {
      int threshold = threshold(k, bias);
      code.append(DIGITS.charAt((int) (threshold + (rest - threshold) % (BASE - threshold))));
      rest = (rest - threshold) / (BASE - threshold);
    }
    code.append(DIGITS.charAt((int) rest));
  }

  private static int threshold(int k, int bias) {
    return Math.min(26, Math.max(1, k - bias));
  }

  /** Section 6.1, with the parameters of section 5. */
  private static int adapt(long delta, int length, boolean first) {
    long scaled = delta / (first ? 700 : 2);
    scaled += scaled / length;
    int k = 0;
    for (; scaled > 455; k += BASE) {
      scaled /= BASE - 1;
    }
    return (int) (k + BASE * scaled / (scaled + 38));
  }
}
