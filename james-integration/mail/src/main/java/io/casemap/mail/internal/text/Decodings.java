package io.casemap.mail.internal.text;

import io.casemap.internal.Utf8;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Some octets and their text in each charset that is tried, so that none is decoded twice. */
public final class Decodings {
  private final byte[] octets;
  private final boolean whole;
  private final Map<Charset, Text> texts = new HashMap<>();

  private final Set<Charset> misfits;

  private Decodings(byte[] octets, boolean whole, Set<Charset> misfits) {
    this.octets = octets;
    this.whole = whole;
    this.misfits = misfits;
  }

  public static Decodings ofWhole(byte[] octets) {
    return new Decodings(octets, true, Set.of());
  }

  /**
   * The start of a longer text, which may end inside a character.
   *
   * @param misfits the charsets that the rest is known not to fit. The caller may add to them
   */
  public static Decodings ofStart(byte[] octets, Set<Charset> misfits) {
    return new Decodings(octets, false, misfits);
  }

  /** Other octets, which are whole if these are. */
  public Decodings withOctets(byte[] others) {
    return new Decodings(others, whole, Set.of());
  }

  public boolean fits(Charset charset) {
    return !misfits.contains(charset) && in(charset).converted();
  }

  /** The charsets that have been tried, and fit as far as is known. */
  public Set<Charset> presumed() {
    return Set.copyOf(texts.keySet()).stream().filter(this::fits).collect(Collectors.toSet());
  }

  public byte[] octets() {
    return octets;
  }

  public boolean isWhole() {
    return whole;
  }

  /** The first of the charsets in which the octets are valid. */
  public @Nullable Charset firstFitting(List<Charset> charsets) {
    for (Charset charset : charsets) {
      if (fits(charset)) {
        return charset;
      }
    }
    return null;
  }

  /** The text stays unconverted if the charset does not fit, or if there is none. */
  public Text in(@Nullable Charset charset) {
    return charset == null ? new Text(octets, false) : texts.computeIfAbsent(charset, this::decode);
  }

  private Text decode(Charset charset) {
    byte[] utf8 = whole ? Utf8.convert(octets, charset) : Text.convertCut(octets, charset);
    return utf8 == null ? new Text(octets, false) : new Text(utf8, true);
  }
}
