package io.casemap.mail.internal.text;

import io.casemap.internal.BoundedCache;
import io.casemap.internal.charset.CharsetLabels;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the charset labels of mail, with those that are nearly right. These are not the core's,
 * since they would change its stored keys.
 */
public final class MailLabels {
  /** What mailers write when they do not know. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "\\W*+(?:(?:default|(?:x-)?unknown|ansi)(?:[-_ ]?charset)?|none|null|undefined|charset|[01])\\W*+");

  /** A label that leaves no doubt, wherever it stands. */
  private static final Pattern KNOWN_LABEL =
      Pattern.compile(
          ("(?:utf~(?:[78]|16(?:~[bl]e)?)|iso~8859~\\d++|iso~2022~(?:jp|kr|cn)|(?:windows|win|cp)~\\d{3,5}"
                  + "|big~5(?:~hkscs)?|(?:hz~)?gb~2312|gb~18030|gbk|koi~8~[ru]|shift~jis|sjis"
                  + "|euc~(?:jp|kr|cn|tw)|ks~c~5601|tis~620|us~ascii)(?!\\d)")
              .replace("~", "[-_ ]?"));

  /** Each line is a label, then the Windows font charsets and the code pages that mean it. */
  private static final String WINDOWS_NAMES =
      """
      x-macroman 77 mac_charset 10000
      shift_jis 128
      euc-kr 129 hangul_charset hangeul_charset
      x-johab 130 johab_charset
      gb18030 134 54936
      big5 136
      windows-1253 161 greek_charset
      windows-1254 162 turkish_charset
      windows-1258 163 vietnamese_charset
      windows-1255 177 hebrew_charset
      windows-1256 178 arabic_charset
      windows-1257 186 baltic_charset
      windows-1251 204 russian_charset
      windows-874 222 thai_charset
      windows-1250 238 easteurope_charset
      us-ascii 20127
      koi8-r 20866
      koi8-u 21866
      """;

  private static final Pattern ISO_CODE_PAGE =
      Pattern.compile("(?:cp|windows)?-?(28(?:59[1-9]|60[35]))");
  private static final int ISO_8859_PAGES = 28_590;
  private static final int LONGEST_LABEL = 100;

  private record Meaning(boolean missing, @Nullable Charset charset) {}

  private static final BoundedCache<String, Meaning> REMEMBERED = BoundedCache.ofEntries(1000);

  private MailLabels() {}

  /** Tells whether a label says nothing about 8-bit text, as "", us-ascii and placeholders do. */
  public static boolean isMissing(String label) {
    return label.isEmpty() || meaningOf(label).missing;
  }

  /** Null if the label is unknown or {@link #isMissing missing}. */
  public static @Nullable Charset resolve(String label) {
    return meaningOf(label).charset;
  }

  private static Meaning meaningOf(String label) {
    return label.length() > LONGEST_LABEL
        ? new Meaning(false, null)
        : REMEMBERED.get(label, MailLabels::lookUp);
  }

  private static Meaning lookUp(String label) {
    Meaning exact = exactly(label);
    if (exact.missing || exact.charset != null) {
      return exact;
    }
    String name = label.strip().toLowerCase(Locale.ROOT);
    if (PLACEHOLDER.matcher(name).matches()) {
      return exactly("");
    }
    Set<Meaning> meanings = labelsIn(name).map(MailLabels::exactly).collect(Collectors.toSet());
    return meanings.size() == 1 ? meanings.iterator().next() : exact;
  }

  private static Stream<String> labelsIn(String name) {
    for (String line : WINDOWS_NAMES.lines().toList()) {
      List<String> names = List.of(line.split(" ", -1));
      if (names.contains(name.replaceFirst("^(?:cp|windows)-?", ""))) {
        return Stream.of(names.get(0));
      }
    }
    Matcher iso = ISO_CODE_PAGE.matcher(name);
    if (iso.matches()) {
      return Stream.of("iso-8859-" + (Integer.parseInt(iso.group(1)) - ISO_8859_PAGES));
    }
    return name.matches("\\d{3,5}")
        ? Stream.of("cp" + name)
        : KNOWN_LABEL.matcher(name).results().map(MatchResult::group);
  }

  private static Meaning exactly(String label) {
    return CharsetLabels.isUninformative(label)
        ? new Meaning(true, null)
        : new Meaning(false, CharsetLabels.resolve(label));
  }
}
