package io.casemap.mail.internal.text;

import io.casemap.internal.Utf8;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Some octets and their text in each charset that is tried, so that none is decoded twice. */
public final class Decodings {
  private final byte[] octets;
  private final boolean whole;
  private final Map<Charset, Text> texts = new HashMap<>();

  private Decodings(byte[] octets, boolean whole) {
    this.octets = octets;
    this.whole = whole;
  }

  public static Decodings ofWhole(byte[] octets) {
    return new Decodings(octets, true);
  }

  /** The start of a longer text, which may end inside a character. */
  public static Decodings ofStart(byte[] octets) {
    return new Decodings(octets, false);
  }

  /** Other octets, which are whole if these are. */
  public Decodings withOctets(byte[] others) {
    return new Decodings(others, whole);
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
      if (in(charset).converted()) {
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
