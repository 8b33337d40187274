package io.casemap.sieve.internal.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import io.casemap.internal.keys.CharacterUnit;
import io.casemap.internal.search.Glob;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.sieve.internal.regex.Alphabet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A pattern of :matches. The core's {@link Glob} finds both the match and what each wildcard took.
 */
public final class Wildcards {
  private final Alphabet alphabet;
  private final Glob glob;
  private final CharacterUnit unit;

  public Wildcards(String pattern, Alphabet alphabet) {
    this.alphabet = alphabet;
    this.glob = new Glob(pattern, literal -> Utf8.encode(alphabet.prepare(literal)));
    this.unit = alphabet.isUnicode() ? CharacterUnit.BASE_WITH_MARKS : CharacterUnit.CODE_POINT;
  }

  /** The heap for a pattern. Each star starts a segment with a finder, and each "?" a literal. */
  static long octetsFor(String pattern, int preparedLength) {
    return 300
        + 5L * preparedLength
        + pattern.chars().map(c -> c == '*' ? 150 : c == '?' ? 30 : 0).sum();
  }

  public boolean matches(String text) {
    return glob.matches(alphabet.collation().key(alphabet.first().apply(text)).octets(), unit);
  }

  /** Matches prepared text. With {@code byOctet}, for an unknown charset, "?" is one octet. */
  boolean matches(byte[] key, boolean byOctet, Deadline deadline) {
    deadline.check();
    return glob.matches(key, byOctet ? CharacterUnit.OCTET : unit, deadline::check);
  }

  /** The match variables of RFC 5229 section 3.2, which hold original text and not its key. */
  public IntFunction<String> groups(String text) {
    String prepared = alphabet.prepare(text);
    byte[] key = Utf8.encode(prepared);
    List<Integer> edges = glob.wildcardEdges(key, unit);
    IntFunction<Integer> inText =
        edge ->
            alphabet.indexInText(
                text, prepared, new String(key, 0, edges.get(edge), UTF_8).length());
    return number ->
        number == 0
            ? text
            : 2 * number > edges.size()
                ? ""
                : text.substring(inText.apply(2 * number - 2), inText.apply(2 * number - 1));
  }
}
