package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Ascii;
import java.io.IOException;
import java.io.OutputStream;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Replaces the character references in a run of HTML text. jsoup says what each stands for. */
final class CharacterReferences extends OutputStream {
  private static final int LONGEST = 40;
  private static final int MOST_REMEMBERED = 4096;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Known(String written, boolean inAttribute, byte[] meaning) {}

  /**
   * By hash, since jsoup is slow to ask. Threads may race to fill a slot, as a record is immutable.
   */
  private static final @Nullable Known[] KNOWN = new Known[MOST_REMEMBERED];

  private final OutputStream out;
  private final boolean inAttribute;
  private final StringBuilder reference = new StringBuilder();

  CharacterReferences(OutputStream out, boolean inAttribute) {
    this.out = out;
    this.inAttribute = inAttribute;
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet});
  }

  @Override
  public void write(byte[] html, int offset, int length) throws IOException {
    writeRange(html, offset, offset + length);
  }

  void writeRange(byte[] html, int from, int to) throws IOException {
    int i = from;
    while (i < to) {
      if (reference.isEmpty()) {
        int start = i;
        i = Ascii.indexOf('&', html, i, to);
        out.write(html, start, i - start);
        if (i < to) {
          reference.append((char) html[i++]);
        }
      } else if (html[i] == ';' || html[i] == '=') {
        // In an attribute, "=" keeps a name without its semicolon from being a reference.
        reference.append((char) html[i++]);
        endRun();
      } else if (reference.length() < LONGEST && isInName(html[i])) {
        reference.append((char) html[i++]);
      } else {
        endRun();
      }
    }
  }

  /** The same for a range that starts no reference, though it may go on with one. */
  void writeWithoutAmpersand(byte[] html, int from, int to) throws IOException {
    if (!reference.isEmpty()) {
      writeRange(html, from, to);
    } else if (from < to) {
      out.write(html, from, to - from);
    }
  }

  private static boolean isInName(byte octet) {
    return HtmlNames.isLetter(octet) || (octet >= '0' && octet <= '9') || octet == '#';
  }

  /** Markup ends a reference. */
  void endRun() throws IOException {
    if (!reference.isEmpty()) {
      out.write(resolve(reference.toString()));
      reference.setLength(0);
    }
  }

  @Override
  public void close() throws IOException {
    endRun();
    out.close();
  }

  private byte[] resolve(String written) {
    int slot = Math.floorMod(2 * written.hashCode() + (inAttribute ? 1 : 0), MOST_REMEMBERED);
    Known known = KNOWN[slot];
    if (known == null || known.inAttribute != inAttribute || !known.written.equals(written)) {
      known =
          new Known(
              written, inAttribute, Parser.unescapeEntities(written, inAttribute).getBytes(UTF_8));
      KNOWN[slot] = known;
    }
    return known.meaning;
  }
}
