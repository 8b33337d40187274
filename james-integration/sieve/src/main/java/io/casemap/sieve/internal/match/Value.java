package io.casemap.sieve.internal.match;

import io.casemap.Key;
import io.casemap.mail.internal.text.Text;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A text that a test compares. It keeps its keys, so that other tests need not prepare it again.
 */
public final class Value {
  private final Text text;
  private @Nullable String string;
  private final IdentityHashMap<Comparator, Key> keys = new IdentityHashMap<>(2);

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
    return keys.computeIfAbsent(comparator, same -> comparator.keyOf(this));
  }

  @Override
  public String toString() {
    if (string == null) {
      string = text.toString();
    }
    return string;
  }
}
