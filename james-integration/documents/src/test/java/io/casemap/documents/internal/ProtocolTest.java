package io.casemap.documents.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.casemap.mail.internal.files.Document;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the host makes of a process's reply. */
class ProtocolTest {
  private static final List<Document.Piece> PIECES =
      List.of(
          new Document.Piece("март/счёт 🧾.pdf", true, new byte[] {0, -1, 10}),
          new Document.Piece("", false, new byte[0]));

  private static byte[] reply(List<Document.Piece> pieces, boolean whole) throws IOException {
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    Protocol.writeDocument(pieces, whole, new DataOutputStream(reply));
    return reply.toByteArray();
  }

  private static Document read(byte[] reply) throws IOException {
    return Protocol.readDocument(
        new DataInputStream(new ByteArrayInputStream(reply)), System.nanoTime());
  }

  @Test
  void aDocumentArrivesAsItWasSent() throws IOException {
    assertThat(read(reply(PIECES, true)).pieces()).usingRecursiveComparison().isEqualTo(PIECES);
    assertThat(read(reply(PIECES, true)).whole()).isTrue();
    assertThat(read(reply(PIECES, false)).whole()).isFalse();
  }

  @Test
  void aReplyThatEndsEarlyIsNeverTakenForADocument() throws IOException {
    byte[] reply = reply(PIECES, true);
    for (int length = 0; length < reply.length; length++) {
      byte[] cut = Arrays.copyOf(reply, length);
      assertThatIOException().isThrownBy(() -> read(cut));
    }
  }

  @Test
  void tooMuchTextOrTooManyPiecesAreRefused() {
    for (List<Document.Piece> pieces :
        List.of(
            List.of(new Document.Piece("", true, new byte[Protocol.MOST_TEXT])),
            Collections.nCopies(100_000, PIECES.get(1)))) {
      assertThatIOException()
          .isThrownBy(() -> read(reply(pieces, true)))
          .withMessageContaining("more than it may");
    }
  }
}
