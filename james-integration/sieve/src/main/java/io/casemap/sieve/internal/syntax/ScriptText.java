package io.casemap.sieve.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.internal.Utf8;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jsieve.parser.generated.ASTstring;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.parser.generated.ParseException;
import org.apache.jsieve.parser.generated.SieveParser;
import org.apache.jsieve.parser.generated.SieveParserConstants;
import org.apache.jsieve.parser.generated.SimpleNode;
import org.apache.jsieve.parser.generated.Token;

/**
 * A script as an editor saved it, without a byte-order mark and with CRLF line ends.
 *
 * @param valid whether the octets were all valid; if not, the text has U+FFFD for the others
 */
public record ScriptText(String text, boolean valid) {
  public static final String TOO_DEEP = "blocks and tests are nested too deeply";

  public static ScriptText of(byte[] octets) {
    // Only a byte-order mark of UTF-16 starts with FE or FF.
    Charset charset = octets.length > 1 && (octets[0] & 0xFE) == 0xFE ? UTF_16 : UTF_8;
    String text =
        new String(octets, charset).replaceFirst("^\uFEFF", "").replaceAll("\r?\n", "\r\n");
    return new ScriptText(text, Utf8.convert(octets, charset) != null);
  }

  /** Whether {@link #parse} made that tree of this text. */
  public boolean isSourceOf(Node tree) {
    return tree instanceof SimpleNode root && text.equals(root.getValue());
  }

  public void requireValidEncoding() throws ParseException {
    if (!valid) {
      long line = text.substring(0, text.indexOf('\uFFFD') + 1).lines().count();
      throw new ParseException("line " + line + ": the script is not in UTF-8");
    }
  }

  public Node parse() throws ParseException {
    Lexer lexer = new Lexer(text);
    List<SimpleNode> strings = new ArrayList<>();
    SieveParser parser =
        new SieveParser(lexer) {
          @Override
          public void jjtreeCloseNodeScope(Node node) {
            super.jjtreeCloseNodeScope(node);
            if (node instanceof ASTstring string) {
              strings.add(string);
            }
          }
        };
    try {
      SimpleNode tree = parser.start();
      strings.forEach(lexer::restore);
      tree.setValue(text);
      return tree;
    } catch (ParseException e) {
      throw unexpected(e.currentToken.next, e.expectedTokenSequences);
    } catch (StackOverflowError e) {
      throw new ParseException("line " + parser.token.beginLine + ": " + TOO_DEEP);
    }
  }

  private static ParseException unexpected(Token found, int[][] expected) {
    return new ParseException(
        "line %d: found %s, but expected %s"
            .formatted(
                found.beginLine,
                nameOf(found.kind),
                Stream.of(expected)
                    .map(kinds -> nameOf(kinds[0]))
                    .distinct()
                    .collect(Collectors.joining(" or "))));
  }

  private static String nameOf(int kind) {
    return switch (kind) {
      case SieveParserConstants.EOF, SieveParserConstants.EOF_HASH_COMMENT -> "the end";
      case SieveParserConstants.QUOTED_STRING, SieveParserConstants.MULTI_LINE -> "a string";
      case SieveParserConstants.IDENTIFIER -> "a name";
      case SieveParserConstants.NUMBER -> "a number";
      case SieveParserConstants.TAG -> "a tag";
      default -> SieveParserConstants.tokenImage[kind];
    };
  }
}
