package io.casemap.mail.internal.files;

import java.time.Duration;
import java.util.List;

/**
 * What was read in a document or an archive.
 *
 * @param whole false if the file is damaged, encrypted or past a limit, so that pieces are missing
 * @param cost how long the reading took; zero if it came from a cache
 */
public record Document(List<Piece> pieces, boolean whole, Duration cost) {
  /**
   * A text of the document, or a file inside it.
   *
   * @param name the name of that file; "" for the document's own text
   * @param extracted true for UTF-8 that a parser made, false for the file's own octets
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Piece(String name, boolean extracted, byte[] octets) {}

  /** Roughly how many octets of heap this document takes. */
  public long octets() {
    return 128
        + pieces.stream().mapToLong(each -> 96L + each.name.length() + each.octets.length).sum();
  }
}
