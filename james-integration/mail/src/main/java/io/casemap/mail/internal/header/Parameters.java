package io.casemap.mail.internal.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.casemap.mail.internal.transfer.QuotedPrintableDecoder;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A value such as "attachment; filename=a.pdf", with one char for each octet. */
public final class Parameters {
  private static final int LONGEST_VALUE = 16 * 1024;
  private static final Pattern QUOTED_OR_MISSING_SEMICOLON =
      Pattern.compile("(\"[^\"]*+\")|(?<=[^;=\\s])\\s++(?=[\\w*-]++=)");
  private static final Pattern PIECE = Pattern.compile("\\*(\\d{1,6})(\\*?)|\\*");
  private static final Pattern CHARSET_AND_LANGUAGE = Pattern.compile("([^']*)'[^']*'");

  /**
   * A parameter's value.
   *
   * @param charset the label that RFC 2231 gives it, or ""
   */
  public record Value(String octets, String charset) {}

  private final String head;
  private final Map<String, String> byName = new HashMap<>();

  public Parameters(String value) {
    this(value, true);
  }

  /** For file names, where mailers leave parentheses unquoted and mean no comment by them. */
  public static Parameters withoutComments(String value) {
    return new Parameters(value, false);
  }

  private Parameters(String value, boolean hasComments) {
    ParameterScanner scanner = new ParameterScanner(withSemicolons(value), hasComments);
    head = scanner.token(";");
    while (scanner.skip(';')) {
      String name = scanner.token("=;");
      if (scanner.skip('=')) {
        byName.putIfAbsent(name.toLowerCase(Locale.ROOT), scanner.value());
      }
    }
  }

  private static String withSemicolons(String whole) {
    String value = whole.substring(0, Math.min(whole.length(), LONGEST_VALUE)).replace('\r', ' ');
    for (int i = 1; i < value.length(); i++) {
      if (value.charAt(i) <= ' ' && value.charAt(i - 1) != ';' && value.charAt(i - 1) > ' ') {
        return QUOTED_OR_MISSING_SEMICOLON
            .matcher(value)
            .replaceAll(match -> match.group(1) != null ? "$1" : ";");
      }
    }
    return value;
  }

  /** What stands before the parameters. */
  public String head() {
    return head;
  }

  /** The first of {@link #values}, or "". */
  String first(String name) {
    String plain = byName.get(name);
    return plain != null ? plain : extended(name).map(Value::octets).orElse("");
  }

  /** A parameter as written plainly, and in the numbered or extended form of RFC 2231. */
  public List<Value> values(String name) {
    return Stream.concat(
            Stream.ofNullable(byName.get(name)).map(plain -> new Value(plain, "")),
            extended(name).stream())
        .toList();
  }

  private Optional<Value> extended(String name) {
    SortedMap<Integer, String> pieces = new TreeMap<>();
    for (String key : byName.keySet()) {
      if (key.startsWith(name + "*")) {
        Matcher piece = PIECE.matcher(key.substring(name.length()));
        if (piece.matches()) {
          pieces.put(piece.group(1) == null ? -1 : Integer.parseInt(piece.group(1)), key);
        }
      }
    }
    return pieces.isEmpty()
        ? Optional.empty()
        : Optional.of(join(pieces.containsKey(-1) ? List.of(name + "*") : pieces.values()));
  }

  private Value join(Collection<String> keys) {
    StringBuilder octets = new StringBuilder();
    String charset = "";
    for (String key : keys) {
      String piece = requireNonNull(byName.get(key));
      Matcher start = CHARSET_AND_LANGUAGE.matcher(piece);
      if (key.endsWith("*") && charset.isEmpty() && start.lookingAt()) {
        charset = start.group(1);
        piece = piece.substring(start.end());
      }
      octets.append(key.endsWith("*") ? unescape(piece) : piece);
    }
    return new Value(octets.toString(), charset);
  }

  private static String unescape(String piece) {
    byte[] quoted =
        piece.replace("=", "=3D").replaceAll("%(?=\\p{XDigit}{2})", "=").getBytes(ISO_8859_1);
    return new String(new QuotedPrintableDecoder().decodeAll(quoted), ISO_8859_1);
  }
}
