package io.casemap.mail.internal.text;

import io.casemap.Key;

/** A prepared {@link Text}. Unconverted text sorts after all other (RFC 5255 section 4.6). */
public record TextKey(Key key, boolean converted) implements Comparable<TextKey> {
  @Override
  public int compareTo(TextKey other) {
    return converted == other.converted ? key.compareTo(other.key) : converted ? -1 : 1;
  }
}
