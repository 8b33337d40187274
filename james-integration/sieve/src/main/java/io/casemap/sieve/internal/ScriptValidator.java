package io.casemap.sieve.internal;

import io.casemap.sieve.internal.match.Comparators;
import io.casemap.sieve.internal.syntax.Scope;
import io.casemap.sieve.internal.syntax.ScriptText;
import io.casemap.sieve.internal.syntax.VariableNames;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.jsieve.TagArgument;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.SyntaxException;
import org.apache.jsieve.parser.generated.ASTargument;
import org.apache.jsieve.parser.generated.ASTcommand;
import org.apache.jsieve.parser.generated.ASTcommands;
import org.apache.jsieve.parser.generated.ASTstring;
import org.apache.jsieve.parser.generated.ASTtest;
import org.apache.jsieve.parser.generated.ASTtest_list;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.parser.generated.ParseException;
import org.apache.jsieve.parser.generated.SimpleNode;
import org.apache.jsieve.parser.generated.Token;

/**
 * Takes the place of jSieve's validator, which forgets what was required at the first block. It
 * also puts tags, capabilities and comparator names in lower case, where jSieve needs them.
 */
final class ScriptValidator {
  private static final int DEEPEST_TREE = 600;

  private final Language language;
  private final Scope scope;
  private final ArgumentCheck arguments;
  private boolean requireAllowed = true;
  private int line = 1;

  /** Arguments are only checked in an upload. */
  ScriptValidator(Language language, boolean upload) {
    this.language = language;
    this.scope = new Scope(upload);
    this.arguments = new ArgumentCheck(language, scope);
  }

  /** Returns the capabilities that the script requires. */
  Scope validate(Node script) throws ParseException {
    try {
      visit((SimpleNode) script, 0);
      return scope;
    } catch (SieveException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst(" Line \\d+ column \\d+\\.$", "");
      throw new ParseException("line " + line + ": " + cause);
    }
  }

  private void visit(SimpleNode node, int depth) throws SieveException {
    if (depth > DEEPEST_TREE) {
      throw new SyntaxException(ScriptText.TOO_DEEP);
    }
    if (node instanceof ASTcommand) {
      line = node.getFirstToken().beginLine;
      command(node);
    } else if (node instanceof ASTstring && scope.has(Scope.VARIABLES)) {
      line = node.getFirstToken().beginLine;
      VariableNames.checkReferences((String) node.getValue(), scope);
    }
    String previous = "";
    for (SimpleNode child : children(node)) {
      if (child instanceof ASTargument && previous.equals(":comparator")) {
        comparatorName(child);
      }
      visit(child, depth + 1);
      if (scope.isUpload() && node instanceof ASTcommands) {
        line = child.getFirstToken().beginLine;
        arguments.command(child, previous);
      }
      previous =
          child instanceof ASTargument ? tag(child) : lowerCase(String.valueOf(child.getName()));
    }
    if (scope.isUpload() && node instanceof ASTtest) {
      line = node.getFirstToken().beginLine;
      arguments.test(node);
    }
  }

  private void command(SimpleNode command) throws SieveException {
    String name = lowerCase(command.getName());
    if (!language.hasCommand(name)) {
      throw new SyntaxException("unknown command \"" + name + "\"");
    }
    if (!name.equals("require")) {
      requireAllowed = false;
      return;
    }
    if (!requireAllowed) {
      throw new SyntaxException("\"require\" must come before all other commands");
    }
    for (String capability : lowerCaseStrings(children(command).get(0))) {
      if (!language.supports(capability)) {
        throw new SyntaxException("\"" + capability + "\" is not supported");
      }
      scope.add(capability);
    }
  }

  /** Returns an argument's tag, or "" if it is none. */
  private String tag(SimpleNode argument) {
    if (!(argument.getValue() instanceof TagArgument written)) {
      return "";
    }
    String tag = lowerCase(written.getTag());
    argument.setValue(new TagArgument(new Token(0, tag)));
    line = argument.getFirstToken().beginLine;
    return tag;
  }

  private void comparatorName(SimpleNode argument) throws SyntaxException {
    for (String name : lowerCaseStrings(argument)) {
      if (!language.comparators().isSupported(name)) {
        throw new SyntaxException("unknown comparator \"" + name + "\"");
      }
      if (!language.comparators().isImplicitlyDeclared(name)) {
        scope.require(Comparators.PREFIX + name);
      }
    }
  }

  /** Puts the strings of an argument or an argument list in lower case, and returns them. */
  private static List<String> lowerCaseStrings(SimpleNode node) {
    if (node instanceof ASTstring) {
      String value = lowerCase((String) node.getValue());
      node.setValue(value);
      return List.of(value);
    }
    return children(node).stream()
        .filter(child -> !(child instanceof ASTtest || child instanceof ASTtest_list))
        .flatMap(child -> lowerCaseStrings(child).stream())
        .toList();
  }

  private static List<SimpleNode> children(SimpleNode node) {
    return IntStream.range(0, node.jjtGetNumChildren())
        .mapToObj(i -> (SimpleNode) node.jjtGetChild(i))
        .toList();
  }

  private static String lowerCase(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
