package io.casemap.index.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.reading.TextRole;
import io.casemap.mail.internal.reading.WhiteSpace;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A search key as the index is asked it: an entry matches if it holds any of the substrings.
 *
 * @param exact if false, a match only makes a message worth reading
 */
public record IndexQuery(List<Substring> anyOf, boolean exact) {
  /** Of a longer needle only the start is looked up. */
  public static final int LONGEST = 120;

  /** From one to {@link #LONGEST} {@link Symbols} in a field. */
  public record Substring(IndexField field, String symbols) {}

  /** For a {@link Condition.Body} or a {@link Condition.Field}. Empty if the index cannot help. */
  public static Optional<IndexQuery> of(Condition key, Collation collation, boolean inMarkup) {
    if (key instanceof Condition.Body body) {
      return body(collation, body.text(), body.inHeaders(), inMarkup);
    }
    Condition.Field field = (Condition.Field) key;
    return header(collation, field.name(), field.text());
  }

  /**
   * BODY, or with {@code inHeaders} TEXT, and with {@code inMarkup} in the source of HTML too.
   * Empty if the index cannot help.
   */
  public static Optional<IndexQuery> body(
      Collation collation, String text, boolean inHeaders, boolean inMarkup) {
    Builder query = new Builder();
    for (boolean converted : List.of(true, false)) {
      Collation used = converted ? collation : Collation.OCTET;
      byte[] written = used.key(text).octets();
      byte[] shown = used.key(WhiteSpace.squeeze(text)).octets();
      if (Arrays.equals(written, shown) && Spacing.isPlain(written)) {
        query.add(IndexField.BODY, written, converted);
      } else {
        query.exact = false;
        query.add(IndexField.BODY, Spacing.longestWord(written), converted);
        query.add(IndexField.BODY, Spacing.longestWord(shown), converted);
      }
      if (inMarkup) {
        query.add(IndexField.MARKUP, written, converted);
      }
      if (inHeaders) {
        query.addInHeaders(written, converted);
      }
    }
    return query.build();
  }

  /** SUBJECT, HEADER and the like. Empty if the index cannot help. */
  public static Optional<IndexQuery> header(Collation collation, String name, String text) {
    IndexField own = IndexField.of(TextRole.field(name));
    if (own != null && text.isEmpty()) {
      // Each text has an end, so this finds every message that has the field.
      Substring end = new Substring(own, Character.toString(Symbols.END));
      return Optional.of(new IndexQuery(List.of(end), true));
    }
    Builder query = new Builder();
    query.exact = own != null;
    for (boolean converted : List.of(true, false)) {
      byte[] key = (converted ? collation : Collation.OCTET).key(text).octets();
      if (own == null) {
        query.addInHeaders(key, converted);
      } else {
        query.add(own, key, converted);
      }
    }
    return query.build();
  }

  private static final class Builder {
    private final Set<Substring> anyOf = new LinkedHashSet<>();
    private boolean exact = true;
    private boolean possible = true;

    void add(IndexField field, byte[] key, boolean converted) {
      possible &= key.length > 0 && !(converted && (!Utf8.isValid(key) || Symbols.collides(key)));
      OctetBuffer octets = new OctetBuffer(key.length);
      Symbols.append(key, converted, octets);
      int[] symbols = new String(octets.toArray(), UTF_8).codePoints().toArray();
      exact &= symbols.length <= LONGEST;
      anyOf.add(new Substring(field, new String(symbols, 0, Math.min(symbols.length, LONGEST))));
    }

    /**
     * A folded header is held in only one spacing, so a key with another is looked up by a word.
     */
    void addInHeaders(byte[] key, boolean converted) {
      add(IndexField.HEADERS, Spacing.isPlain(key) ? key : Spacing.longestWord(key), converted);
    }

    Optional<IndexQuery> build() {
      return possible ? Optional.of(new IndexQuery(List.copyOf(anyOf), exact)) : Optional.empty();
    }
  }
}
