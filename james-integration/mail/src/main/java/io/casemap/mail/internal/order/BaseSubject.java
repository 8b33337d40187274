package io.casemap.mail.internal.order;

import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.text.Text;

/**
 * A subject without its artifacts (RFC 5256 section 2.1), found in linear time.
 *
 * @param reply whether what was removed marks a reply or a forward
 */
public record BaseSubject(Text text, boolean reply) {

  public static BaseSubject of(Text subject) {
    Extraction extraction = new Extraction(Header.squeezeSpaces(subject.octetString()));
    do {
      extraction.removeTrailers();
      extraction.removeLeaders();
    } while (extraction.unwrapForward());
    return new BaseSubject(subject.withOctets(extraction.result()), extraction.reply);
  }

  private static final class Extraction {
    private final String text;
    private int start;
    private int end;
    private boolean reply;

    Extraction(String text) {
      this.text = text;
      this.end = text.length();
    }

    String result() {
      return text.substring(start, end);
    }

    /** Step 2. */
    void removeTrailers() {
      while (true) {
        if (has(" ", end - 1)) {
          end--;
        } else if (has("(fwd)", end - 5)) {
          end -= 5;
          reply = true;
        } else {
          return;
        }
      }
    }

    /** Steps 3 to 5. A run of blobs is read once, where the RFC's loop reads it for each blob. */
    void removeLeaders() {
      while (true) {
        start = skipSpace(start);
        int lastBlob = start;
        int afterBlobs = start;
        for (int next = skipBlob(start); next > afterBlobs; next = skipBlob(next)) {
          lastBlob = afterBlobs;
          afterBlobs = next;
        }
        int afterPrefix = skipReplyPrefix(afterBlobs);
        if (afterPrefix == afterBlobs) {
          start = afterBlobs < end ? afterBlobs : lastBlob;
          return;
        }
        start = afterPrefix;
        reply = true;
      }
    }

    /** Step 6. */
    boolean unwrapForward() {
      if (!has("[fwd:", start) || !has("]", end - 1)) {
        return false;
      }
      start += 5;
      end--;
      reply = true;
      return true;
    }

    private int skipReplyPrefix(int from) {
      int length = has("fwd", from) ? 3 : has("fw", from) || has("re", from) ? 2 : 0;
      if (length == 0) {
        return from;
      }
      int colon = skipBlob(skipSpace(from + length));
      return has(":", colon) ? colon + 1 : from;
    }

    private int skipBlob(int from) {
      if (!has("[", from)) {
        return from;
      }
      int i = from + 1;
      while (i < end && "[]\0".indexOf(text.charAt(i)) < 0) {
        i++;
      }
      return has("]", i) ? skipSpace(i + 1) : from;
    }

    private int skipSpace(int from) {
      return has(" ", from) ? from + 1 : from;
    }

    private boolean has(String word, int index) {
      return index >= start
          && index + word.length() <= end
          && text.regionMatches(true, index, word, 0, word.length());
    }
  }
}
