package io.casemap.jakarta;

import static io.casemap.jakarta.ImapFetch.FIRST_SLICE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.mail.internal.files.Spool;
import io.casemap.mail.internal.reading.UnsearchedPart;
import io.casemap.mail.internal.text.MailRules;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.angus.mail.imap.IMAPFolder;
import org.eclipse.angus.mail.imap.protocol.BODYSTRUCTURE;

/**
 * Fetches a message without the middle of its photos and other files in which no search looks. All
 * else keeps its octets. A part is only cut where the server and our own parser agree about it.
 */
final class LargeMessage {
  /** A cut part's last octets are fetched, to see that it ends where the server says. */
  private static final int TAIL = 128;

  private static final Pattern END_OF_PART =
      Pattern.compile("[A-Za-z0-9+/=\\s]{" + TAIL + "}\\s*(\n--|\\z)");

  private final IMAPFolder folder;
  private final Message message;
  private final Collection<MailRules> rules;
  private final List<BODYSTRUCTURE> leaves = new ArrayList<>();

  /** Takes the rules of all who will search the message. */
  LargeMessage(IMAPFolder folder, Message message, Collection<MailRules> rules) {
    this.folder = folder;
    this.message = message;
    this.rules = rules;
  }

  /** Without the server's view of its parts, the message is fetched whole. */
  void addLeaves(BODYSTRUCTURE part) {
    if (part.bodies == null) {
      leaves.add(part);
    } else {
      Stream.of(part.bodies).forEach(this::addLeaves);
    }
  }

  ByteBuffer fetch() throws MessagingException, IOException {
    try (Spool kept = new Spool()) {
      long position = 0;
      int length = FIRST_SLICE;
      byte[] slice = ImapFetch.slice(folder, message, position, length);
      while (slice.length == length) {
        kept.write(slice);
        position += length;
        long gap = leaves.isEmpty() ? 0 : needlessOctets(kept.octets(), length);
        if (gap > 0) {
          slice = ImapFetch.slice(folder, message, position + gap, FIRST_SLICE);
          if (END_OF_PART.matcher(new String(slice, ISO_8859_1)).lookingAt()) {
            position += gap;
            length = FIRST_SLICE;
            continue;
          }
          leaves.clear();
        }
        length = ImapFetch.sliceAfter(length);
        slice = ImapFetch.slice(folder, message, position, length);
      }
      kept.write(slice);
      return kept.octets();
    }
  }

  /** How much can be left out of the part in which the octets so far end. */
  private long needlessOctets(ByteBuffer octets, int lastSlice) throws IOException {
    UnsearchedPart last = UnsearchedPart.atEndOf(() -> Spool.open(octets), rules).orElse(null);
    if (last == null || last.index() >= leaves.size()) {
      return 0;
    }
    BODYSTRUCTURE part = leaves.get(last.index());
    // A part that began much earlier was judged after an earlier slice.
    byte[] recent = new byte[Math.min(octets.limit(), lastSlice + FIRST_SLICE)];
    octets.get(octets.limit() - recent.length, recent);
    String text = new String(recent, ISO_8859_1);
    int start = text.lastIndexOf("\r\n\r\n") + 4;
    boolean isInsideIt =
        start >= 4
            && text.indexOf("\n--", start - 1) < 0
            && text.length() - start > 2 * UnsearchedPart.SAMPLE_OCTETS;
    return isInsideIt && last.mediaType().equalsIgnoreCase(part.type + "/" + part.subtype)
        ? Math.max(0, (long) start + part.size - TAIL - recent.length)
        : 0;
  }
}
