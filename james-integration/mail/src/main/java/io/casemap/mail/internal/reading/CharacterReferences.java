package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.BoundedCache;
import java.io.IOException;
import java.io.OutputStream;
import org.jsoup.parser.Parser;

/** Replaces the character references in a run of HTML text. jsoup says what each stands for. */
final class CharacterReferences extends OutputStream {
  private static final int LONGEST = 40;
  private static final int MOST_REMEMBERED = 4096;
  private static final BoundedCache<String, byte[]> IN_TEXT =
      BoundedCache.ofEntries(MOST_REMEMBERED);
  private static final BoundedCache<String, byte[]> IN_ATTRIBUTE =
      BoundedCache.ofEntries(MOST_REMEMBERED);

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
        while (i < to && html[i] != '&') {
          i++;
        }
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
    return (inAttribute ? IN_ATTRIBUTE : IN_TEXT)
        .get(written, name -> Parser.unescapeEntities(name, inAttribute).getBytes(UTF_8));
  }
}
