package io.casemap.sieve.internal.parse;

import io.casemap.sieve.internal.cost.Footprint;
import io.casemap.sieve.internal.syntax.Argument;
import io.casemap.sieve.internal.syntax.Location;
import io.casemap.sieve.internal.syntax.ScriptException;
import io.casemap.sieve.internal.syntax.ScriptText;
import io.casemap.sieve.internal.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jsieve.NumberArgument;
import org.apache.jsieve.TagArgument;
import org.apache.jsieve.parser.generated.ASTargument;
import org.apache.jsieve.parser.generated.ASTstring;
import org.apache.jsieve.parser.generated.ASTtest;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.parser.generated.ParseException;
import org.apache.jsieve.parser.generated.SieveParser;
import org.apache.jsieve.parser.generated.SieveParserConstants;
import org.apache.jsieve.parser.generated.SimpleNode;
import org.apache.jsieve.parser.generated.Token;

/** Has jSieve's parser build its tree from our tokens, and turns such a tree into statements. */
public final class ScriptParser {
  private static final int DEEPEST_BLOCK = 200;

  /** A test takes less of the stack than a block does. */
  private static final int DEEPEST_TEST = 300;

  private static final String TOO_DEEP = "blocks and tests are nested too deeply";

  private ScriptParser() {}

  public static List<Statement> parse(ScriptText script, Footprint footprint) {
    return statements(tree(script, footprint));
  }

  public static SimpleNode tree(ScriptText script, Footprint footprint) {
    Lexer lexer = new Lexer(script.text(), footprint);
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
      return tree;
    } catch (ParseException e) {
      throw unexpected(e.currentToken.next, e.expectedTokenSequences);
    } catch (StackOverflowError e) {
      throw new ScriptException(TOO_DEEP).at(locationOf(parser.token));
    }
  }

  /** Takes the root of a tree, which may also come from plain jSieve. */
  public static List<Statement> statements(Node root) {
    return commandsIn(root, 0);
  }

  private static List<Statement> commandsIn(Node block, int depth) {
    List<Statement> commands = new ArrayList<>();
    for (SimpleNode command : children(block.jjtGetChild(0))) {
      commands.add(statement(command, depth));
    }
    return List.copyOf(commands);
  }

  private static Statement statement(SimpleNode node, int depth) {
    Location location = locationOf(node.getFirstToken());
    if (depth > (node instanceof ASTtest ? DEEPEST_TEST : DEEPEST_BLOCK)) {
      throw new ScriptException(TOO_DEEP).at(location);
    }
    List<Argument> arguments = new ArrayList<>();
    List<Statement> tests = new ArrayList<>();
    for (SimpleNode child : children(node.jjtGetChild(0))) {
      if (child instanceof ASTargument) {
        arguments.add(argument(child));
        continue;
      }
      for (SimpleNode test : child instanceof ASTtest ? List.of(child) : children(child)) {
        tests.add(statement(test, depth + 1));
      }
    }
    return new Statement(
        node.getName().toLowerCase(Locale.ROOT),
        List.copyOf(arguments),
        List.copyOf(tests),
        node.jjtGetNumChildren() > 1 ? commandsIn(node.jjtGetChild(1), depth + 1) : null,
        location);
  }

  private static Argument argument(SimpleNode node) {
    if (node.getValue() instanceof TagArgument tag) {
      return new Argument.Tagged(tag.getTag().toLowerCase(Locale.ROOT));
    }
    if (node.getValue() instanceof NumberArgument number) {
      return new Argument.Amount(number.getInteger());
    }
    return new Argument.Strings(
        children(node.jjtGetChild(0)).stream().map(string -> (String) string.getValue()).toList());
  }

  private static List<SimpleNode> children(Node node) {
    return IntStream.range(0, node.jjtGetNumChildren())
        .mapToObj(i -> (SimpleNode) node.jjtGetChild(i))
        .toList();
  }

  private static Location locationOf(Token token) {
    return new Location(token.beginLine, token.beginColumn);
  }

  private static ScriptException unexpected(Token found, int[][] expected) {
    String choices =
        Stream.of(expected)
            .map(kinds -> nameOf(kinds[0]))
            .distinct()
            .collect(Collectors.joining(" or "));
    return new ScriptException("found " + nameOf(found.kind) + ", but expected " + choices)
        .at(locationOf(found));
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
