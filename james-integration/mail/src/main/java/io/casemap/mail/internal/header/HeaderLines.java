package io.casemap.mail.internal.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;

/** For hosts that only give a header as strings, as JavaMail and Jakarta Mail do. */
public final class HeaderLines {
  private HeaderLines() {}

  /** The header block, with its closing empty line. */
  public static InputStream open(List<String> lines) {
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    for (String line : lines) {
      block.writeBytes(octetsOf(line + "\r\n"));
    }
    block.writeBytes(octetsOf("\r\n"));
    return new ByteArrayInputStream(block.toByteArray());
  }

  /** Those hosts read one char for each octet. A wider char shows that the text was decoded. */
  private static byte[] octetsOf(String line) {
    return line.getBytes(line.chars().allMatch(c -> c <= 0xFF) ? ISO_8859_1 : UTF_8);
  }
}
