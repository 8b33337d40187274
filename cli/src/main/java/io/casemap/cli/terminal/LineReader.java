package io.casemap.cli.terminal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.OctetBuffer;
import io.casemap.internal.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines as people save them: with any line ends, byte-order mark or final newline, or none.
 */
public final class LineReader {
  /** The charsets that a byte-order mark names, in the order in which to try their marks. */
  public static final List<Charset> UNICODE =
      List.of(UTF_8, Charset.forName("UTF-32BE"), Charset.forName("UTF-32LE"), UTF_16BE, UTF_16LE);

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private final OctetBuffer line = new OctetBuffer(256);
  private final @Nullable Charset charset;
  private final byte[] lineFeed;
  private final byte[] carriageReturn;
  private final boolean bareCrEndsLines;
  private int position;
  private int limit;

  /** A terminal reports its end once, and would wait if it were asked again. */
  private boolean ended;

  /** {@code named} is the charset that the user gave or the default, and null if it is unknown. */
  public LineReader(InputStream in, @Nullable Charset named) throws IOException {
    this.in = in;
    fill();
    // The rest of a byte-order mark may still be on its way.
    if (limit > 0 && limit < 4 && (buffer[0] & 0xFF) >= 0xEF) {
      limit += in.readNBytes(buffer, limit, 4 - limit);
    }
    charset = named == null || !(named.equals(UTF_8) || isWide(named)) ? named : detect(named);
    Charset ends = charset != null && UNICODE.contains(charset) ? charset : UTF_8;
    lineFeed = "\n".getBytes(ends);
    carriageReturn = "\r".getBytes(ends);
    bareCrEndsLines = !awaitLineFeed() && holds(carriageReturn, 0);
  }

  /** Reads until a line feed comes, and returns false if the buffer fills or input ends first. */
  private boolean awaitLineFeed() throws IOException {
    for (int seen = 0; !holds(lineFeed, seen - seen % lineFeed.length); ) {
      seen = limit;
      int count = ended ? 0 : in.read(buffer, limit, buffer.length - limit);
      if (count <= 0) {
        ended = limit < buffer.length;
        return false;
      }
      limit += count;
    }
    return true;
  }

  private boolean holds(byte[] unit, int from) {
    for (int at = from; at + unit.length <= limit; at += unit.length) {
      if (Arrays.equals(buffer, at, at + unit.length, unit, 0, unit.length)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isWide(Charset charset) {
    return Utf8.convert(new byte[] {'\n'}, charset) == null;
  }

  private Charset detect(Charset named) {
    String start = new String(buffer, 0, limit, ISO_8859_1);
    boolean hasNarrowLines = named.equals(UTF_8) && start.contains("\n") && !start.contains("\0");
    for (Charset candidate : hasNarrowLines ? List.of(UTF_8) : UNICODE) {
      String mark = new String("\uFEFF".getBytes(candidate), ISO_8859_1);
      if (start.startsWith(mark)) {
        position = mark.length();
        return candidate;
      }
    }
    // Without a mark, take the byte order in which the label's own decoder reads the start.
    byte[] sample =
        Arrays.copyOf(buffer, Math.min(limit, 128) / (limit < 4 ? 2 : 4) * (limit < 4 ? 2 : 4));
    return UNICODE.stream()
        .filter(
            candidate ->
                isWide(named)
                    && Arrays.equals(Utf8.convert(sample, candidate), Utf8.convert(sample, named)))
        .filter(LineReader::isWide)
        .findFirst()
        .orElse(named);
  }

  /** The charset of the lines; null if unknown. */
  public @Nullable Charset charset() {
    return charset;
  }

  /** The next line without its end, or null after the last. */
  public byte @Nullable [] next() throws IOException {
    line.setLength(0);
    while (position < limit || fill()) {
      byte octet = buffer[position++];
      line.append(octet);
      if (octet == lineFeed[lineFeed.length - 1]
          && line.length() % lineFeed.length == 0
          && drop(lineFeed)) {
        drop(carriageReturn);
        return line.toArray();
      }
      if (bareCrEndsLines && line.length() % lineFeed.length == 0 && drop(carriageReturn)) {
        return line.toArray();
      }
    }
    return line.length() == 0 ? null : line.toArray();
  }

  private boolean drop(byte[] suffix) {
    int start = line.length() - suffix.length;
    boolean present =
        start >= 0 && Arrays.equals(line.array(), start, line.length(), suffix, 0, suffix.length);
    line.setLength(present ? start : line.length());
    return present;
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = ended ? 0 : Math.max(0, in.read(buffer, 0, buffer.length));
    ended = limit == 0;
    return !ended;
  }
}
