package io.casemap.mail.internal.order;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.mail.internal.transfer.Base64Decoder;
import java.util.HexFormat;
import java.util.Optional;

/**
 * Outlook's Thread-Index, in the form of an id. The field is Base64 of 22 octets that name the
 * conversation, and of five more for each reply on the way to the message.
 */
final class ThreadIndex {
  private static final String PREFIX = "thread-index:";
  private static final int CONVERSATION_OCTETS = 22;
  private static final int REPLY_OCTETS = 5;

  /** Deeper replies count as being this deep, since finding a parent takes quadratic time. */
  private static final int DEEPEST = 500;

  private ThreadIndex() {}

  /** Empty if the value is malformed. */
  static Optional<String> idOf(String value) {
    byte[] octets = new Base64Decoder().decodeAll(value.replaceAll("\\s", "").getBytes(ISO_8859_1));
    int replyOctets = octets.length - CONVERSATION_OCTETS;
    if (replyOctets < 0 || replyOctets % REPLY_OCTETS != 0) {
      return Optional.empty();
    }
    int length = CONVERSATION_OCTETS + Math.min(replyOctets, DEEPEST * REPLY_OCTETS);
    return Optional.of(PREFIX + HexFormat.of().formatHex(octets, 0, length));
  }

  /** Whether {@link #idOf} made this id. A Message-ID always has an "@", so it never passes. */
  static boolean isThreadIndex(String id) {
    return id.startsWith(PREFIX) && id.indexOf('@') < 0;
  }

  static boolean isReply(String id) {
    return id.length() > PREFIX.length() + 2 * CONVERSATION_OCTETS;
  }

  static String parentOf(String reply) {
    return reply.substring(0, reply.length() - 2 * REPLY_OCTETS);
  }
}
