package io.casemap.sieve.internal.match;

import io.casemap.Key;
import io.casemap.mail.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A text that a test compares. It keeps its keys, so that other tests need not prepare it again.
 */
public final class Value {
  private final Text text;
  private @Nullable String string;
  private @Nullable Prepared prepared;

  private record Prepared(Comparator comparator, Key key, @Nullable Prepared next) {}

  public Value(Text text) {
    this.text = text;
  }

  public static Value of(String string) {
    Value value = new Value(Text.of(string));
    value.string = string;
    return value;
  }

  public Text text() {
    return text;
  }

  Key key(Comparator comparator) {
    for (Prepared known = prepared; known != null; known = known.next) {
      if (known.comparator.equals(comparator)) {
        return known.key;
      }
    }
    prepared = new Prepared(comparator, comparator.keyOf(this), prepared);
    return prepared.key;
  }

  @Override
  public String toString() {
    if (string == null) {
      string = text.toString();
    }
    return string;
  }
}
