package io.casemap.sieve.internal;

import io.casemap.sieve.SieveMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.jsieve.Arguments;
import org.apache.jsieve.BaseSieveContext;
import org.apache.jsieve.SieveContext;
import org.apache.jsieve.SieveParserVisitorImpl;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.exception.SyntaxException;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.parser.generated.SimpleNode;

/**
 * Finds faults in the arguments of one command or test. jSieve only checks them while it runs, so
 * its own side-effect-free commands and tests are run once here, on an empty message.
 */
final class ArgumentCheck {
  private static final Set<String> ACTIONS =
      Set.of("keep", "discard", "fileinto", "redirect", "reject", "vacation");
  private static final Set<String> PLAIN_TESTS = Set.of("exists", "size", "true", "false");

  private final Language language;
  private final SieveContext context;
  private final MailAdapter emptyMessage = new SieveMessage(new byte[0], "", "");

  ArgumentCheck(Language language) {
    this.language = language;
    this.context =
        new BaseSieveContext(language.commands(), language.comparators(), language.tests());
  }

  /** {@code previous} is the name of the command before, in the same block. */
  void command(SimpleNode command, String previous) throws SieveException {
    String name = command.getName().toLowerCase(Locale.ROOT);
    Arguments arguments = argumentsOf(command);
    boolean hasBlock = command.jjtGetNumChildren() > 1;
    if (name.equals("if") || name.equals("elsif") || name.equals("else")) {
      require(hasBlock, name, "needs a block");
      require(
          name.equals("if") || previous.equals("if") || previous.equals("elsif"),
          name,
          "must follow \"if\" or \"elsif\"");
      require(
          arguments.hasTests() != name.equals("else"),
          name,
          name.equals("else") ? "takes no test" : "needs a test");
    } else if (ACTIONS.contains(name) || name.equals("stop") || name.equals("require")) {
      require(!hasBlock && !arguments.hasTests(), name, "must end with \";\"");
    }
    if (ACTIONS.contains(name) && isJsieves(language.commands().getCommand(name))) {
      try {
        language.commands().getCommand(name).execute(emptyMessage, arguments, null, context);
      } catch (RuntimeException e) {
        throw new SyntaxException("\"" + name + "\" has wrong arguments: " + e.getMessage());
      }
    }
  }

  void test(SimpleNode test) throws SieveException {
    String name = test.getName().toLowerCase(Locale.ROOT);
    boolean isCommand = language.commands().isCommandSupported(name);
    require(
        language.hasTest(name),
        name,
        isCommand ? "is no test: is a \";\" missing before it?" : "is not a known test");
    Arguments arguments = argumentsOf(test);
    if (MatchArguments.isMatchTest(name)) {
      MatchArguments.parse(name, arguments, language);
    } else if (PLAIN_TESTS.contains(name) && isJsieves(language.tests().getTest(name))) {
      language.tests().getTest(name).execute(emptyMessage, arguments, context);
    } else if (name.equals("not") || name.equals("allof") || name.equals("anyof")) {
      require(
          arguments.hasTests() && arguments.getArgumentList().isEmpty(),
          name,
          "takes tests and nothing else");
    }
  }

  private Arguments argumentsOf(SimpleNode node) throws SieveException {
    List<Object> built = new ArrayList<>();
    node.jjtGetChild(0).jjtAccept(new SieveParserVisitorImpl(context), built);
    context.setCoordinate(node.getCoordinate());
    return (Arguments) built.get(0);
  }

  private static boolean isJsieves(Object implementation) {
    return implementation.getClass().getName().startsWith("org.apache.jsieve.");
  }

  private static void require(boolean holds, String name, String rule) throws SyntaxException {
    if (!holds) {
      throw new SyntaxException("\"" + name + "\" " + rule);
    }
  }
}
