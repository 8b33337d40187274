package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Files for the tests of attachments, each made here. */
final class Documents {
  private Documents() {}

  /** A mail with one char for each octet. */
  static String attach(String name, byte[] file) {
    return "Subject: files\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n\r\nSee the file.\r\n"
        + "--b\r\nContent-Type: application/octet-stream; name=\""
        + name
        + "\"\r\n"
        + "Content-Transfer-Encoding: base64\r\n\r\n"
        + Base64.getMimeEncoder().encodeToString(file)
        + "\r\n--b--\r\n";
  }

  static byte[] pdf(String text) {
    return pdfWith("BT /F 12 Tf 72 700 Td (" + text + ") Tj ET", 0);
  }

  /** Its size comes from a comment before the text. */
  static byte[] largePdf(String text, int octets) {
    return pdfWith("%" + "x".repeat(octets) + "\nBT /F 12 Tf 72 700 Td (" + text + ") Tj ET", 0);
  }

  /** Each of its forms draws the next one fifty times, so reading it takes years and no memory. */
  static byte[] endlessPdf(String salt) {
    return pdfWith("/X0 Do % " + salt, 9);
  }

  private static byte[] pdfWith(String page, int forms) {
    String named =
        IntStream.range(0, forms)
            .mapToObj(i -> "/X" + i + " " + (6 + i) + " 0 R")
            .collect(Collectors.joining());
    List<String> objects =
        new ArrayList<>(
            List.of(
                "<</Type/Catalog/Pages 2 0 R>>",
                "<</Type/Pages/Kids[3 0 R]/Count 1>>",
                "<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources 5 0 R>>",
                stream("", page),
                "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>>>"
                    + "/XObject<<"
                    + named
                    + ">>>>"));
    for (int i = 1; i <= forms; i++) {
      objects.add(
          stream(
              "/Subtype/Form/BBox[0 0 9 9]/Resources 5 0 R",
              i == forms ? "q Q" : ("/X" + i + " Do\n").repeat(50)));
    }
    StringBuilder pdf = new StringBuilder("%PDF-1.4\n");
    StringBuilder places = new StringBuilder("0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      places.append(String.format(Locale.ROOT, "%010d 00000 n \n", pdf.length()));
      pdf.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    int size = objects.size() + 1;
    return (pdf
            + "xref\n0 "
            + size
            + "\n"
            + places
            + "trailer<</Root 1 0 R/Size "
            + size
            + ">>\nstartxref\n"
            + pdf.length()
            + "\n%%EOF\n")
        .getBytes(ISO_8859_1);
  }

  private static String stream(String entries, String content) {
    return "<<"
        + entries
        + "/Length "
        + content.length()
        + ">>\nstream\n"
        + content
        + "\nendstream";
  }

  /** A zip of a short text, and then a file that is the content so many times over. */
  static byte[] zip(String name, byte[] content, int times) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      zip.putNextEntry(new ZipEntry("first.txt"));
      zip.write('x');
      zip.putNextEntry(new ZipEntry(name));
      for (int i = 0; i < times; i++) {
        zip.write(content);
      }
    }
    return packed.toByteArray();
  }
}
