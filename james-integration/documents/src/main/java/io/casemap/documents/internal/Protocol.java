package io.casemap.documents.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.casemap.mail.internal.files.Document;
import io.casemap.mail.internal.files.Spool;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the host and an extracting process send each other, on its standard input and output. */
public final class Protocol {
  /** The most text, with names and passed-on files, that one document gives. */
  public static final int MOST_TEXT = 16 << 20;

  /** What a piece counts for beside its name and its octets, which bounds their number. */
  private static final int PIECE = 256;

  static final byte[] GREETING = "casemap-documents 1\n".getBytes(US_ASCII);

  private Protocol() {}

  public static int weigh(String name, int octets) {
    return PIECE + name.length() + octets;
  }

  public static void greet(DataOutputStream out) throws IOException {
    out.write(GREETING);
    out.flush();
  }

  static void writeFile(ByteBuffer file, DataOutputStream out) throws IOException {
    out.writeInt(file.remaining());
    Spool.open(file).transferTo(out);
    out.flush();
  }

  public static byte[] readFile(DataInputStream in) throws IOException {
    byte[] file = new byte[in.readInt()];
    in.readFully(file);
    return file;
  }

  public static void writeDocument(List<Document.Piece> pieces, boolean whole, DataOutputStream out)
      throws IOException {
    out.writeInt(pieces.size());
    for (Document.Piece piece : pieces) {
      out.writeUTF(piece.name());
      out.writeBoolean(piece.extracted());
      out.writeInt(piece.octets().length);
      out.write(piece.octets());
    }
    out.writeBoolean(whole);
    out.flush();
  }

  /** The process has parsed a stranger's file, so it is not trusted to keep to the limit. */
  static Document readDocument(DataInputStream in, long startNanos) throws IOException {
    List<Document.Piece> pieces = new ArrayList<>();
    long room = MOST_TEXT;
    for (int count = in.readInt(); count > 0; count--) {
      String name = in.readUTF();
      boolean extracted = in.readBoolean();
      int length = in.readInt();
      room -= weigh(name, 0) + (long) length;
      if (length < 0 || room < 0) {
        throw new IOException("the extractor sent more than it may");
      }
      byte[] octets = new byte[length];
      in.readFully(octets);
      pieces.add(new Document.Piece(name, extracted, octets));
    }
    return new Document(
        List.copyOf(pieces), in.readBoolean(), Duration.ofNanos(System.nanoTime() - startNanos));
  }

  /** Either side removes the process's folder, whichever outlives the other. */
  public static void deleteTree(File file) {
    Stream.ofNullable(Files.isSymbolicLink(file.toPath()) ? null : file.listFiles())
        .flatMap(Stream::of)
        .forEach(Protocol::deleteTree);
    file.delete();
  }
}
