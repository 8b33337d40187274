package io.casemap.internal.charset;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.BoundedCache;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves the charset labels found in mail. */
public final class CharsetLabels {
  private static final int LONGEST_LABEL = 100;

  private static final Pattern CODE_PAGE = Pattern.compile("^(?:windows|win|ms|dos|ansi)(?=\\d+$)");

  /**
   * Each line is a name for {@link Supersets}, then labels for it that the JDK does not know or
   * reads as another charset.
   */
  private static final String LABELS =
      """
      utf-8 unicode11utf8 unicode20utf8 csutf8 cp65001 utf8mb4
      utf-7 unicode-1-1-utf-7 unicode-2-0-utf-7 csunicode11utf7 csutf7 cp65000
      utf-16 unicode csunicode ucs-2 iso-10646-ucs-2
      utf-16be unicodefffe ucs-2be cp1201
      utf-16le unicodefeff ucs-2le cp1200
      utf-32 ucs-4 iso-10646-ucs-4
      iso-8859-6 iso-8859-6-e iso-8859-6-i csiso88596e csiso88596i
      iso-8859-8 iso-8859-8-e iso-8859-8-i csiso88598e csiso88598i visual logical
      iso-8859-10 csisolatin6 iso-ir-157 l6 latin6
      iso-8859-14 iso-ir-199 l8 latin8
      koi8-r koi
      koi8-u koi8-ru
      x-macroman macintosh mac csmacintosh
      x-macukraine x-mac-ukrainian
      x-maccentraleurope x-mac-ce
      x-windows-874 cp874
      gb18030 chinese csgb2312 csiso58gb231280 gb_2312-80 iso-ir-58 cp936
      hz-gb-2312 hz
      big5 cn-big5 x-x-big5 cp950
      shift_jis cp932
      iso-2022-jp iso-2022-jp-1 iso-2022-jp-ms cp50220 cp50221 cp50222
      euc-jp cp51932 eucjp-ms
      euc-kr cp949 uhc korean csksc56011987 iso-ir-149 ks_c_5601-1989 ks_c_5601
      iso-2022-cn iso-2022-cn-ext
      x-user-defined
      """;

  private static final BoundedCache<String, Optional<Charset>> REMEMBERED =
      BoundedCache.ofEntries(1000);

  private CharsetLabels() {}

  /** The charset that senders mean by a label, or null if it is unknown. */
  public static @Nullable Charset resolve(String label) {
    if (label.equalsIgnoreCase("utf-8")) {
      return UTF_8;
    }
    if (label.length() > LONGEST_LABEL) {
      return null;
    }
    return REMEMBERED.get(label, CharsetLabels::lookUp).orElse(null);
  }

  /** Tells whether a label says nothing about 8-bit text: empty, us-ascii or unknown-8bit. */
  public static boolean isUninformative(String label) {
    if (label.isEmpty() || label.equalsIgnoreCase("utf-8")) {
      return label.isEmpty();
    }
    if (label.equalsIgnoreCase("us-ascii") || label.equalsIgnoreCase("iso-8859-1")) {
      return label.equalsIgnoreCase("us-ascii");
    }
    String spelling = normalize(label);
    return switch (spelling) {
      case "", "usascii", "unknown8bit" -> true;
      default -> "us-ascii".equals(Index.NAMES.get(spelling));
    };
  }

  private static Optional<Charset> lookUp(String label) {
    try {
      // Building the index takes a tenth of a second, so the commonest labels bypass it.
      String name = label.toLowerCase(Locale.ROOT);
      boolean isOwnName =
          name.equals("windows-1252") || name.equals("iso-8859-1") || name.equals("us-ascii");
      return Optional.ofNullable(isOwnName ? name : Index.NAMES.get(normalize(label)))
          .map(Supersets::of);
    } catch (IllegalArgumentException e) {
      return Optional.empty(); // Index has warned that jdk.charsets is missing.
    }
  }

  /** Drops what mailers vary: case, punctuation, "x-", and an RFC 2231 language after "*". */
  private static String normalize(String label) {
    int star = label.indexOf('*');
    String name = (star < 0 ? label : label.substring(0, star)).toLowerCase(Locale.ROOT);
    StringBuilder kept = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c > 0x7F || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
        kept.append(c);
      }
    }
    String spelling = kept.substring(kept.indexOf("x") == 0 ? 1 : 0);
    return !spelling.isEmpty() && "wmda".indexOf(spelling.charAt(0)) >= 0
        ? CODE_PAGE.matcher(spelling).replaceFirst("cp")
        : spelling;
  }

  /** Built on first use, which UTF-8 alone never causes. */
  private static final class Index {
    static final Map<String, String> NAMES = build();

    private static Map<String, String> build() {
      // Only on the class path, where our module's "requires" does not count.
      if (ModuleLayer.boot().findModule("jdk.charsets").isEmpty()) {
        System.getLogger("io.casemap")
            .log(
                System.Logger.Level.WARNING,
                "This Java runtime lacks the module jdk.charsets, so text in euc-kr, big5,"
                    + " windows-1256 and other charsets is compared as raw octets. Add"
                    + " jdk.charsets to --add-modules when you run jlink.");
      }
      Map<String, String> names = new HashMap<>();
      for (Charset charset : Charset.availableCharsets().values()) {
        // A decoder that guesses would make the key depend on where a stream is cut.
        if (!charset.newDecoder().isAutoDetecting()) {
          String name = charset.name().toLowerCase(Locale.ROOT);
          names.put(normalize(name), name);
          charset.aliases().forEach(alias -> names.putIfAbsent(normalize(alias), name));
        }
      }
      for (String line : LABELS.lines().toList()) {
        String[] labels = line.split(" ", -1);
        Stream.of(labels).forEach(label -> names.put(normalize(label), labels[0]));
      }
      return Map.copyOf(names);
    }
  }
}
