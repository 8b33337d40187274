package io.casemap.sieve.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.parser.generated.ParseException;
import org.apache.jsieve.parser.generated.SieveParser;

/**
 * A script as an editor saved it, made fit for jSieve's parser: no byte-order mark, CRLF line ends.
 *
 * @param valid whether the octets were all valid; if not, the text has U+FFFD for the others
 */
record ScriptText(String text, boolean valid) {

  static ScriptText read(InputStream in) throws ParseException {
    byte[] octets;
    try {
      octets = in.readAllBytes();
    } catch (IOException e) {
      throw new ParseException("the script cannot be read: " + e.getMessage());
    }
    // Only a byte-order mark of UTF-16 starts with FE or FF.
    Charset charset = octets.length > 1 && (octets[0] & 0xFE) == 0xFE ? UTF_16 : UTF_8;
    String text =
        new String(octets, charset).replaceFirst("^\uFEFF", "").replaceAll("\r?\n", "\r\n");
    return new ScriptText(text, Utf8.convert(octets, charset) != null);
  }

  void requireValidEncoding() throws ParseException {
    if (!valid) {
      long line = text.substring(0, text.indexOf('\uFFFD') + 1).lines().count();
      throw new ParseException("line " + line + ": the script is not in UTF-8");
    }
  }

  Node parse() throws ParseException {
    SieveParser parser = new SieveParser(new StringReader(text));
    try {
      return parser.start();
    } catch (ParseException e) {
      throw fault(e.currentToken.next.beginLine, e);
    } catch (NumberFormatException e) {
      throw new ParseException("line " + parser.token.beginLine + ": the number is too large");
    } catch (StringIndexOutOfBoundsException e) {
      throw new ParseException(
          "line "
              + parser.token.beginLine
              + ": jSieve cannot read an empty text: block; write \"\"");
    } catch (StackOverflowError e) {
      throw new ParseException("line " + parser.token.beginLine + ": " + ScriptValidator.TOO_DEEP);
    } catch (VirtualMachineError e) {
      throw e;
    } catch (Error e) {
      // The generated lexer throws these, also for a malformed Java escape, which it reads
      // everywhere.
      Matcher line = Pattern.compile("line (\\d+)").matcher(String.valueOf(e.getMessage()));
      throw fault(line.find() ? Integer.parseInt(line.group(1)) : parser.token.endLine, e);
    }
  }

  private static ParseException fault(int line, Throwable cause) {
    return new ParseException(
        "line " + line + ": " + String.valueOf(cause.getMessage()).replaceAll("\\s+", " ").trim());
  }
}
