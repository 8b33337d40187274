package io.casemap.mail.internal.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jsoup.parser.Parser;

/** Replaces the character references in a run of HTML text. jsoup says what each stands for. */
final class CharacterReferences {
  private static final int LONGEST = 40;
  private static final int MOST_REMEMBERED = 4096;
  private static final Map<String, byte[]> IN_TEXT = new ConcurrentHashMap<>();
  private static final Map<String, byte[]> IN_ATTRIBUTE = new ConcurrentHashMap<>();

  private final OutputStream out;
  private final boolean inAttribute;
  private final StringBuilder reference = new StringBuilder();

  CharacterReferences(OutputStream out, boolean inAttribute) {
    this.out = out;
    this.inAttribute = inAttribute;
  }

  void write(byte[] html, int from, int to) throws IOException {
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

  void close() throws IOException {
    endRun();
    out.close();
  }

  private byte[] resolve(String written) {
    Map<String, byte[]> remembered = inAttribute ? IN_ATTRIBUTE : IN_TEXT;
    byte[] utf8 = remembered.get(written);
    if (utf8 == null) {
      utf8 = Parser.unescapeEntities(written, inAttribute).getBytes(UTF_8);
      if (remembered.size() >= MOST_REMEMBERED) {
        remembered.clear();
      }
      remembered.put(written, utf8);
    }
    return utf8;
  }
}
