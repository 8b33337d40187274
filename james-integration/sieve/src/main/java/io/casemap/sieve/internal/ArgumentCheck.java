package io.casemap.sieve.internal;

import io.casemap.sieve.SieveMessage;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.syntax.Scope;
import io.casemap.sieve.internal.syntax.Signature;
import io.casemap.sieve.internal.syntax.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
  private static final Set<String> PLAIN_TESTS = Set.of("exists", "size", "true", "false");

  /** Of jSieve's commands that we leave to it. */
  private static final Map<String, Signature> SIGNATURES =
      Map.of(
          "stop",
          Signature.EMPTY,
          "else",
          Signature.EMPTY,
          "reject",
          Signature.EMPTY.string("a reason"),
          "log",
          Signature.EMPTY
              .with(Tag.oneOf("level", ":fatal", ":error", ":warn", ":info", ":debug", ":trace"))
              .string("a message"));

  private final Language language;
  private final Scope scope;
  private final SieveContext context;
  private final MailAdapter emptyMessage = new SieveMessage(new byte[0], "", "");

  ArgumentCheck(Language language, Scope scope) {
    this.language = language;
    this.scope = scope;
    this.context =
        new BaseSieveContext(language.commands(), language.comparators(), language.tests());
  }

  /** {@code previous} is the name of the command before, in the same block. */
  void command(SimpleNode command, String previous) throws SieveException {
    String name = command.getName().toLowerCase(Locale.ROOT);
    Arguments arguments = argumentsOf(command);
    boolean hasBlock = command.jjtGetNumChildren() > 1;
    Optional<Word<Word.Effect>> word = language.ourCommand(name);
    Signature signature = language.isJsievesCommand(name) ? SIGNATURES.get(name) : null;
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
    } else if (word.isPresent() || signature != null) {
      require(!hasBlock && !arguments.hasTests(), name, "must end with \";\"");
    }
    if (word.isPresent()) {
      word.get().compile(arguments, scope);
    } else if (signature != null) {
      signature.read(name, arguments, scope);
    }
  }

  void test(SimpleNode test) throws SieveException {
    String name = test.getName().toLowerCase(Locale.ROOT);
    require(
        language.hasTest(name),
        name,
        language.hasCommand(name)
            ? "is no test: is a \";\" missing before it?"
            : "is not a known test");
    Arguments arguments = argumentsOf(test);
    Optional<Word<Word.Condition>> word = language.ourTest(name);
    if (word.isPresent()) {
      requireNoTests(name, arguments);
      word.get().compile(arguments, scope);
    } else if (PLAIN_TESTS.contains(name) && language.isJsievesTest(name)) {
      language.tests().getTest(name).execute(emptyMessage, arguments, context);
    } else if (name.equals("not") || name.equals("allof") || name.equals("anyof")) {
      require(
          arguments.hasTests() && arguments.getArgumentList().isEmpty(),
          name,
          "takes tests and nothing else");
      require(
          !name.equals("not") || arguments.getTestList().getTests().size() == 1,
          name,
          "takes one test");
    }
  }

  static void requireNoTests(String name, Arguments arguments) throws SyntaxException {
    require(!arguments.hasTests(), name, "has too many arguments");
  }

  private Arguments argumentsOf(SimpleNode node) throws SieveException {
    List<Object> built = new ArrayList<>();
    node.jjtGetChild(0).jjtAccept(new SieveParserVisitorImpl(context), built);
    context.setCoordinate(node.getCoordinate());
    return (Arguments) built.get(0);
  }

  private static void require(boolean holds, String name, String rule) throws SyntaxException {
    if (!holds) {
      throw new SyntaxException("\"" + name + "\" " + rule);
    }
  }
}
