package io.casemap.documents.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Makes the files of the tests. */
final class SampleFiles {
  private SampleFiles() {}

  static byte[] utf8(String text) {
    return text.getBytes(UTF_8);
  }

  static byte[] join(byte[]... pieces) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    List.of(pieces).forEach(all::writeBytes);
    return all.toByteArray();
  }

  static byte[] ints(int... numbers) {
    ByteBuffer octets = ByteBuffer.allocate(4 * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
    octets.asIntBuffer().put(numbers);
    return octets.array();
  }

  /** PDFBox rebuilds the missing table of objects. */
  static byte[] pdf(String page) {
    return utf8(
        """
        %PDF-1.4
        1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
        2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
        3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R
        /Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
        """
            + ("4 0 obj <</Length " + page.length() + ">>\nstream\n" + page)
            + "\nendstream\nendobj\ntrailer <</Root 1 0 R>>\n%%EOF\n");
  }

  /** Names are flagged only if {@code names} is UTF-8. */
  static byte[] zip(Charset names, List<Map.Entry<String, byte[]>> members) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(file, names)) {
      for (Map.Entry<String, byte[]> member : members) {
        zip.putNextEntry(new ZipEntry(member.getKey()));
        zip.write(member.getValue());
      }
    }
    return file.toByteArray();
  }

  /** Sets an octet of the first member's header, and the same in the zip's directory. */
  static byte[] withHeaderOctet(byte[] zip, int offset, int value) {
    byte[] changed = zip.clone();
    changed[offset] = (byte) value;
    changed[new String(zip, ISO_8859_1).indexOf("PK\1\2") + 2 + offset] = (byte) value;
    return changed;
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(file)) {
      out.write(content);
    }
    return file.toByteArray();
  }

  static byte[] tar(String name, byte[] content) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(file, UTF_8.name())) {
      TarArchiveEntry entry = new TarArchiveEntry(name);
      entry.setSize(content.length);
      tar.putArchiveEntry(entry);
      tar.write(content);
      tar.closeArchiveEntry();
    }
    return file.toByteArray();
  }

  static byte[] winmail(int codePage, byte[]... attributes) {
    byte[] start = join(ints(0x223E9F78), new byte[2]);
    return join(start, attribute(1, 0x69007, ints(codePage, 0)), join(attributes));
  }

  /** Level 1 is the message and 2 an attachment. The checksum is left at zero. */
  static byte[] attribute(int level, int id, byte[] value) {
    return join(new byte[] {(byte) level}, ints(id, value.length), value, new byte[2]);
  }

  /** A MAPI property of variable length. */
  static byte[] property(int tag, byte[] value) {
    return join(ints(tag, 1, value.length), value, new byte[-value.length & 3]);
  }
}
