package io.casemap;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import io.casemap.internal.casing.Caseless;
import io.casemap.internal.casing.Loose;
import io.casemap.internal.charset.CharsetLabels;
import io.casemap.internal.keys.AsciiCasemap;
import io.casemap.internal.keys.AsciiNumeric;
import io.casemap.internal.keys.CasemapTable;
import io.casemap.internal.keys.CollationOrder;
import io.casemap.internal.keys.KeySort;
import io.casemap.internal.keys.PlainOctets;
import io.casemap.internal.keys.Preparation;
import io.casemap.internal.keys.UnicodeCasemap;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.Function;

/**
 * A collation (RFC 4790): one rule for equality, ordering and substring search.
 *
 * <pre>{@code
 * Collation casemap = Collation.UNICODE_CASEMAP;
 * casemap.equal("Ärger", "ÄRGER");       // true
 * casemap.contains("Ваш счёт", "СЧЁТ");  // true
 * names.sort(casemap);
 * }</pre>
 *
 * <p>Every operation is defined by {@link #key(CharSequence) keys}, compared as unsigned octets. No
 * input is an error: text that cannot be converted to Unicode {@link Key#fellBack() falls back} to
 * its own octets. Collations are immutable and thread-safe, and ignore the default locale, the
 * default charset and the JDK's Unicode version. A collation is serialized by its name.
 */
public final class Collation implements Comparator<CharSequence>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** {@code i;unicode-casemap} (RFC 5051): titlecase, then decompose. */
  public static final Collation UNICODE_CASEMAP =
      new Collation("i;unicode-casemap", new UnicodeCasemap());

  /** {@code i;ascii-casemap} (RFC 4790 section 9.2): a-z equal A-Z, and nothing else changes. */
  public static final Collation ASCII_CASEMAP =
      new Collation("i;ascii-casemap", new AsciiCasemap());

  /** {@code i;octet} (RFC 4790 section 9.3): the UTF-8 as it is. */
  public static final Collation OCTET = new Collation("i;octet", new PlainOctets());

  /** {@code i;ascii-numeric} (RFC 4790 section 9.1): leading digits as a number. No substrings. */
  public static final Collation ASCII_NUMERIC =
      new Collation("i;ascii-numeric", new AsciiNumeric());

  /** {@code vnd-casemap;caseless}: Unicode's compatibility caseless match, where ß equals SS. */
  public static final Collation CASELESS = new Collation("vnd-casemap;caseless", new Caseless());

  /**
   * {@code vnd-casemap;loose}: also ignores accents, vowel points, kana type, invisible characters
   * and typographic variants, so "lodz" equals "Łódź".
   */
  public static final Collation LOOSE = new Collation("vnd-casemap;loose", new Loose());

  /** A new collation goes last, so that no wildcard changes its first match. */
  private static final List<Collation> MOST_USEFUL_FIRST =
      List.of(UNICODE_CASEMAP, CASELESS, ASCII_CASEMAP, OCTET, ASCII_NUMERIC, LOOSE);

  private final transient String name;
  private final transient Preparation preparation;
  private final transient boolean descending;
  private final transient Collation reversed;

  private Collation(String name, Preparation preparation) {
    this.name = name;
    this.preparation = preparation;
    this.descending = false;
    this.reversed = new Collation(this);
  }

  private Collation(Collation ascending) {
    this.name = "-" + ascending.name;
    this.preparation = ascending.preparation;
    this.descending = true;
    this.reversed = ascending;
  }

  /** Returns the Unicode version, such as "18.0.0". With the collation, it fixes a key's octets. */
  public static String unicodeVersion() {
    return CasemapTable.UNICODE_VERSION;
  }

  /** Returns the first of {@link #matching(String) matching(name)}, if there is one. */
  public static Optional<Collation> forName(String name) {
    return matching(name).stream().findFirst();
  }

  /**
   * Returns the collations that a name selects, the most widely useful first (RFC 4790 section 3).
   * Case is ignored, {@code *} is a wildcard, a leading {@code -} reverses the order and a leading
   * {@code +} changes nothing. A malformed name selects none, and so does "default".
   */
  public static List<Collation> matching(String pattern) {
    CollationOrder order = CollationOrder.parse(pattern);
    if (order == null) {
      return List.of();
    }
    Wildcard wildcard = ASCII_CASEMAP.wildcard(order.pattern());
    return MOST_USEFUL_FIRST.stream()
        .filter(collation -> wildcard.matches(collation.name))
        .map(collation -> order.reversed() ? collation.reversed : collation)
        .toList();
  }

  /** Returns the identifier, with a leading {@code -} if this collation is reversed. */
  public String name() {
    return name;
  }

  /** Tells whether {@link #needle}, {@link #wildcard} and the searches are available. */
  public boolean supportsSubstring() {
    return preparation.supportsSubstring();
  }

  /** Returns the key of a string. One with a lone surrogate falls back to its WTF-8 octets. */
  public Key key(CharSequence text) {
    String string = text.toString();
    byte[] prepared = preparation.prepare(string);
    return prepared != null ? new Key(this, prepared, false) : fallback(Utf8.encode(string));
  }

  /** Returns the key of octets in exactly this charset. One invalid sequence makes it fall back. */
  public Key key(byte[] octets, Charset charset) {
    byte[] utf8 = charset.equals(UTF_8) ? octets : Utf8.convert(octets, charset);
    byte[] prepared = utf8 == null ? null : preparation.prepare(utf8);
    return prepared != null ? new Key(this, prepared, false) : fallback(octets);
  }

  /**
   * Returns the key of octets with a charset label from mail. The label stands for the superset
   * that senders mean by it, so "iso-8859-1" reads windows-1252. An unknown label falls back.
   */
  public Key key(byte[] octets, String charsetLabel) {
    Charset charset = CharsetLabels.resolve(charsetLabel);
    return charset == null ? fallback(octets) : key(octets, charset);
  }

  private Key fallback(byte[] octets) {
    return new Key(this, preparation.prepareUnconverted(octets.clone()), true);
  }

  /**
   * Makes a key again from its stored {@link Key#octets() octets}, which are taken as they are.
   *
   * <pre>{@code
   * byte[] stored = casemap.key("Köln").octets();
   * casemap.restoreKey(stored).equals(casemap.key("KÖLN"));  // true
   * }</pre>
   *
   * <p>The octets do not record {@link Key#fellBack()}. It is true if they are not UTF-8, and never
   * under {@link #ASCII_NUMERIC}.
   */
  public Key restoreKey(byte[] octets) {
    byte[] copy = octets.clone();
    return new Key(this, copy, supportsSubstring() && !Utf8.isValid(copy));
  }

  /**
   * Has the sign of {@code key(left).compareTo(key(right))}. For {@link #UNICODE_CASEMAP} it builds
   * no keys and allocates nothing.
   */
  @Override
  public int compare(CharSequence left, CharSequence right) {
    return descending
        ? preparation.compare(right.toString(), left.toString())
        : preparation.compare(left.toString(), right.toString());
  }

  /** Same as {@code compare(left, right) == 0}, and sometimes quicker. */
  public boolean equal(CharSequence left, CharSequence right) {
    return preparation.equal(left.toString(), right.toString());
  }

  /** Same as {@code sort(texts, text -> text)}. */
  public void sort(List<? extends CharSequence> texts) {
    sort(texts, text -> text);
  }

  /**
   * Same as {@code items.sort(Comparator.comparing(textOf, this))}, but quicker: it asks for each
   * text once and makes its key once. Items with equal texts keep their order.
   *
   * <pre>{@code
   * Collation.UNICODE_CASEMAP.sort(contacts, Contact::name);
   * }</pre>
   *
   * <p>All keys are in memory until it returns. If {@code textOf} throws, the list is unchanged.
   */
  public <T> void sort(List<T> items, Function<? super T, ? extends CharSequence> textOf) {
    List<T> unsorted = new ArrayList<>(items);
    if (unsorted.size() < 2) {
      return;
    }
    byte[][] keys = new byte[unsorted.size()][];
    Arrays.setAll(keys, i -> preparation.keyOf(textOf.apply(unsorted.get(i)).toString()));
    PrimitiveIterator.OfInt order = Arrays.stream(KeySort.order(keys, descending)).iterator();
    items.replaceAll(item -> unsorted.get(order.nextInt()));
  }

  /**
   * Same as {@code needle(substring).foundIn(text)}.
   *
   * @throws UnsupportedOperationException if this collation has no substring operation
   */
  public boolean contains(CharSequence text, CharSequence substring) {
    return needle(substring).foundIn(text);
  }

  /**
   * Tells whether the text's key starts with the prefix's. Text that fell back is treated as by
   * {@link Needle}.
   *
   * <pre>{@code
   * Collation.LOOSE.startsWith("Łódź", "lod");  // true
   * }</pre>
   *
   * @throws UnsupportedOperationException if this collation has no substring operation
   */
  public boolean startsWith(CharSequence text, CharSequence prefix) {
    return needle(prefix).isPrefixOf(key(text));
  }

  /**
   * Like {@link #startsWith}, for the end of the text.
   *
   * @throws UnsupportedOperationException if this collation has no substring operation
   */
  public boolean endsWith(CharSequence text, CharSequence suffix) {
    return needle(suffix).isSuffixOf(key(text));
  }

  /**
   * Returns the index of the char where the first match starts, or -1. A match may be longer or
   * shorter than the substring, so take its end from {@link Needle#matchesIn}.
   *
   * <pre>{@code
   * Collation.UNICODE_CASEMAP.indexOf("Grüße aus Köln", "KÖLN");  // 10
   * }</pre>
   *
   * @throws UnsupportedOperationException if this collation has no substring operation
   */
  public int indexOf(CharSequence text, CharSequence substring) {
    return needle(substring).indexIn(text.toString());
  }

  /**
   * Compiles a substring, to look for it in many texts.
   *
   * @throws UnsupportedOperationException if this collation has no substring operation
   */
  public Needle needle(CharSequence substring) {
    requireSubstring();
    return new Needle(this, substring.toString());
  }

  /**
   * Compiles many substrings, to look for them all in one pass over each text. The list may be
   * empty, and may repeat a substring.
   *
   * @throws UnsupportedOperationException if this collation has no substring operation
   */
  public Needles needles(List<? extends CharSequence> substrings) {
    requireSubstring();
    return new Needles(this, substrings.stream().map(CharSequence::toString).toList());
  }

  /**
   * Compiles a pattern with {@code *}, {@code ?} and backslash escapes.
   *
   * @throws UnsupportedOperationException if this collation has no substring operation
   */
  public Wildcard wildcard(CharSequence pattern) {
    requireSubstring();
    return new Wildcard(this, pattern.toString());
  }

  private void requireSubstring() {
    if (!supportsSubstring()) {
      throw new UnsupportedOperationException(name + " has no substring operation");
    }
  }

  /** Returns this collation with its order, and that of its keys, turned round. */
  @Override
  public Collation reversed() {
    return reversed;
  }

  @Override
  public String toString() {
    return name;
  }

  @Serial
  private Object writeReplace() {
    return new SerialForm(name);
  }

  @Serial
  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a collation is serialized by its name");
  }

  /** Do not rename this record or its field: both names are in data that users have serialized. */
  private record SerialForm(String name) implements Serializable {
    @Serial
    private Object readResolve() throws InvalidObjectException {
      return Optional.ofNullable(name)
          .flatMap(Collation::forName)
          .orElseThrow(() -> new InvalidObjectException("unknown collation: " + name));
    }
  }

  /** The octets to look for in the key of a text that fell back, to find this string as written. */
  byte[] unprepared(String text) {
    return preparation.prepareUnconverted(Utf8.encode(text));
  }

  Preparation preparation() {
    return preparation;
  }

  boolean descending() {
    return descending;
  }

  /** The octets of a key, which must be this collation's, in either direction. */
  byte[] octetsOf(Key key) {
    if (!key.collation().preparation.equals(preparation)) {
      throw new IllegalArgumentException(
          "a key of " + key.collation() + " cannot be used with " + name);
    }
    return key.sharedOctets();
  }
}
