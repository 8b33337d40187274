package io.casemap.sieve.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jsieve.NumberArgument;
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
  static final String TOO_DEEP = "blocks and tests are nested too deeply";

  private final Language language;
  private final boolean checkArguments;
  private final Set<String> required = new HashSet<>();
  private boolean requireAllowed = true;
  private int line = 1;

  ScriptValidator(Language language, boolean checkArguments) {
    this.language = language;
    this.checkArguments = checkArguments;
  }

  /** Returns the capabilities that the script requires. */
  Set<String> validate(Node script) throws ParseException {
    try {
      visit((SimpleNode) script, 0);
      return required;
    } catch (SieveException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst(" Line \\d+ column \\d+\\.$", "");
      throw new ParseException("line " + line + ": " + cause);
    }
  }

  private void visit(SimpleNode node, int depth) throws SieveException {
    if (depth > DEEPEST_TREE) {
      throw new SyntaxException(TOO_DEEP);
    }
    if (node instanceof ASTcommand) {
      line = node.getFirstToken().beginLine;
      command(node);
    }
    String previous = "";
    for (SimpleNode child : children(node)) {
      if (child instanceof ASTargument && previous.equals(":comparator")) {
        comparatorName(child);
      }
      visit(child, depth + 1);
      if (checkArguments && node instanceof ASTcommands) {
        line = child.getFirstToken().beginLine;
        new ArgumentCheck(language).command(child, previous);
      }
      previous =
          child instanceof ASTargument ? tag(child) : lowerCase(String.valueOf(child.getName()));
    }
    if (checkArguments && node instanceof ASTtest) {
      line = node.getFirstToken().beginLine;
      new ArgumentCheck(language).test(node);
    }
  }

  private void command(SimpleNode command) throws SieveException {
    String name = lowerCase(command.getName());
    if (!language.commands().isCommandSupported(name)) {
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
      if (!isSupported(capability)) {
        throw new SyntaxException("\"" + capability + "\" is not supported");
      }
      required.add(capability);
    }
  }

  private boolean isSupported(String capability) {
    if (capability.startsWith(Comparators.PREFIX)) {
      return language.comparators().isSupported(capability.substring(Comparators.PREFIX.length()));
    }
    return capability.equals(Language.RELATIONAL)
        || language.commands().isCommandSupported(capability)
        || language.hasTest(capability);
  }

  /** Returns an argument's tag, or "" if it is none. */
  private String tag(SimpleNode argument) throws SyntaxException {
    if (checkArguments && argument.getValue() instanceof NumberArgument) {
      checkNumber(argument.getFirstToken());
    }
    if (!(argument.getValue() instanceof TagArgument written)) {
      return "";
    }
    String tag = lowerCase(written.getTag());
    argument.setValue(new TagArgument(new Token(0, tag)));
    line = argument.getFirstToken().beginLine;
    if (MatchArguments.RELATIONAL_TYPES.contains(tag)) {
      requireCapability(Language.RELATIONAL);
    }
    return tag;
  }

  /** jSieve would read 2G as a negative number, and 10m as ten. */
  private void checkNumber(Token number) throws SyntaxException {
    line = number.beginLine;
    if (number.next.image.matches("[kmg]")) {
      throw new SyntaxException("write K, M or G in upper case");
    }
    int unit = "KMG".indexOf(number.image.charAt(number.image.length() - 1)) + 1;
    if (Long.parseLong(number.image.replaceAll("\\D", "")) << (10 * unit) > Integer.MAX_VALUE) {
      throw new SyntaxException("the number is too large: it must be under 2G");
    }
  }

  private void comparatorName(SimpleNode argument) throws SyntaxException {
    for (String name : lowerCaseStrings(argument)) {
      if (!language.comparators().isSupported(name)) {
        throw new SyntaxException("unknown comparator \"" + name + "\"");
      }
      if (!language.comparators().isImplicitlyDeclared(name)) {
        requireCapability(Comparators.PREFIX + name);
      }
    }
  }

  private void requireCapability(String capability) throws SyntaxException {
    if (!required.contains(capability)) {
      throw new SyntaxException("the script must start with: require \"" + capability + "\";");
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
