package io.casemap.mail.internal.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.casemap.internal.Ascii;
import io.casemap.mail.internal.transfer.Base64Decoder;
import io.casemap.mail.internal.transfer.QuotedPrintableDecoder;
import java.util.ArrayList;
import java.util.List;

/**
 * An RFC 2047 word at {@code [start, end)} of a header value. It is accepted anywhere, also inside
 * quotes or touching other text, and with spaces or question marks in its payload.
 */
record EncodedWord(int start, int end, String label, boolean base64, String payload) {
  private static final int LONGEST_LABEL = 100;

  /** Finds the words of a value, in linear time. */
  static List<EncodedWord> findAll(String value) {
    List<EncodedWord> words = new ArrayList<>();
    int close = -1;
    int start = nextOpening(value, 0);
    while (start >= 0) {
      int payload = payloadStart(value, start);
      close = close >= payload ? close : value.indexOf("?=", payload);
      if (close < 0) {
        break;
      }
      int next = nextOpening(value, payload);
      // An opening before the close means that this word was never closed.
      if (next < 0 || next > close) {
        String label = value.substring(start + 2, payload - 3);
        boolean base64 = Ascii.toUpperCase(value.charAt(payload - 2)) == 'B';
        words.add(
            new EncodedWord(start, close + 2, label, base64, value.substring(payload, close)));
        next = next == close + 1 ? nextOpening(value, close + 2) : next;
      }
      start = next;
    }
    return words;
  }

  private static int nextOpening(String value, int from) {
    int start = value.indexOf("=?", from);
    while (start >= 0 && payloadStart(value, start) < 0) {
      start = value.indexOf("=?", start + 1);
    }
    return start;
  }

  /** The index after "=?label?B?" or "=?label?Q?" at {@code start}, or -1. */
  private static int payloadStart(String value, int start) {
    int limit = Math.min(value.length() - 2, start + LONGEST_LABEL);
    for (int i = start + 2; i < limit && value.charAt(i) != '='; i++) {
      if (value.charAt(i) == '?') {
        return "BbQq".indexOf(value.charAt(i + 1)) >= 0 && value.charAt(i + 2) == '?' ? i + 3 : -1;
      }
    }
    return -1;
  }

  byte[] octets() {
    return base64
        ? new Base64Decoder().decodeAll(payload.getBytes(ISO_8859_1))
        : new QuotedPrintableDecoder().decodeAll(payload.replace('_', ' ').getBytes(ISO_8859_1));
  }
}
