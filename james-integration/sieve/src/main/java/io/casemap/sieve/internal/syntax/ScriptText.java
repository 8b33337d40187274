package io.casemap.sieve.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/**
 * A script as an editor saved it, without a byte-order mark and with CRLF line ends.
 *
 * @param valid whether the octets were all valid; if not, the text has U+FFFD for the others
 */
public record ScriptText(String text, boolean valid) {
  @SuppressWarnings("deprecation") // The commons-io of James 3.8 has no builder.
  public static ScriptText of(byte[] octets) {
    ByteOrderMark[] marks = {ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE};
    try (BOMInputStream in = new BOMInputStream(new ByteArrayInputStream(octets), marks)) {
      Charset charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : UTF_8;
      byte[] rest = in.readAllBytes();
      String text = new String(rest, charset).replaceAll("\r?\n", "\r\n");
      return new ScriptText(text, Utf8.convert(rest, charset) != null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void requireValidEncoding() {
    if (!valid) {
      int line = (int) text.substring(0, text.indexOf('\uFFFD') + 1).lines().count();
      throw new ScriptException("the script is not in UTF-8").at(new Location(line, 1));
    }
  }
}
