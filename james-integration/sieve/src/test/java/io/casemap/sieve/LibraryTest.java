package io.casemap.sieve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jsieve.Arguments;
import org.apache.jsieve.Block;
import org.apache.jsieve.ComparatorManager;
import org.apache.jsieve.ConfigurationManager;
import org.apache.jsieve.ExecutableCommand;
import org.apache.jsieve.SieveContext;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.StringListArgument;
import org.apache.jsieve.commands.AbstractActionCommand;
import org.apache.jsieve.exception.CommandException;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.mail.ActionDiscard;
import org.apache.jsieve.mail.ActionFileInto;
import org.apache.jsieve.mail.ActionKeep;
import org.apache.jsieve.mail.MailAdapter;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.tests.ExecutableTest;
import org.junit.jupiter.api.Test;

/** The factory as a Java program uses it. In these scripts, ' stands for a quote. */
class LibraryTest {
  private static InputStream script(String text) {
    return Scripts.utf8(text.replace('\'', '"'));
  }

  /** A host's action, which files into "Archive/" and its argument. */
  public static final class Archive extends AbstractActionCommand {
    @Override
    protected Object executeBasic(
        MailAdapter mail, Arguments arguments, Block block, SieveContext context) {
      mail.addAction(
          new ActionFileInto(
              "Archive/"
                  + ((StringListArgument) arguments.getArgumentList().get(0)).getList().get(0)));
      return true;
    }

    @Override
    protected void validateArguments(Arguments arguments, SieveContext context)
        throws SieveException {
      validateSingleStringArguments(arguments, context);
    }
  }

  /** A host's control command, which runs its block if its test is false. */
  public static final class Unless implements ExecutableCommand {
    @Override
    public Object execute(MailAdapter mail, Arguments arguments, Block block, SieveContext context)
        throws SieveException {
      return arguments.getTestList().allTestsPass(mail, context)
          ? false
          : block.execute(mail, context);
    }
  }

  /** A host's test, which uses comparators. */
  public static final class Greets implements ExecutableTest {
    @Override
    public boolean execute(MailAdapter mail, Arguments arguments, SieveContext context)
        throws SieveException {
      ComparatorManager comparators = context.getComparatorManager();
      String subject = mail.getHeader("Subject").get(0);
      // Under the Turkish locale of these tests, jSieve's own code tells i from I.
      return comparators.getComparator("i;unicode-casemap").contains(subject, "HELLO")
          && comparators.getComparator("I;ASCII-CASEMAP").matches(subject, "* FRIEND");
    }
  }

  private static List<String> withHostsCode(String text) throws Exception {
    ConfigurationManager configuration = new ConfigurationManager();
    configuration.getCommandMap().put("archive", Archive.class.getName());
    configuration.getCommandMap().put("unless", Unless.class.getName());
    configuration.getTestMap().put("greets", Greets.class.getName());
    SieveMessage message = Scripts.message("Subject: hello friend");
    CasemapSieve.factory(configuration)
        .interpret(
            message, script("require ['archive', 'variables', 'copy']; set 'a' 'x';" + text));
    return message.getActions().stream()
        .map(action -> action instanceof ActionFileInto into ? into.getDestination() : "keep")
        .toList();
  }

  @Test
  void aHostsOwnCodeRunsInsideAProgram() throws Exception {
    assertThat(withHostsCode("if greets { archive '${a}'; } fileinto :copy 'B';"))
        .containsExactly("Archive/x", "B");
    assertThat(withHostsCode("unless string '${a}' 'y' { fileinto :copy 'A'; stop; } archive 'B';"))
        .containsExactly("A", "keep");
    assertThat(withHostsCode("unless not greets { fileinto 'A'; } unless greets { keep; }"))
        .containsExactly("A");
    assertThatThrownBy(() -> withHostsCode("reject 'No'; archive 'A';"))
        .isInstanceOf(CommandException.class);
    assertThatThrownBy(() -> withHostsCode("archive 'A'; reject 'No';"))
        .isInstanceOf(CommandException.class);
  }

  @Test
  void aTreeFromPlainJsieveRuns() throws Exception {
    Node tree =
        new ConfigurationManager().build().parse(script("if false {} keep; else { discard; }"));
    SieveMessage message = Scripts.message("");
    Scripts.FACTORY.evaluate(message, tree);
    assertThat(message.getActions())
        .hasExactlyElementsOfTypes(ActionKeep.class, ActionDiscard.class);
  }

  @Test
  void theTraceSaysWhy() throws Exception {
    SieveFactory factory = Scripts.FACTORY;
    Node rules =
        factory.parse(
            script(
                Scripts.REQUIRE
                    + """
        if anyof (address 'to' 'a@b.c',
                  body :comparator 'i;unicode-casemap' :contains ['x', 'KÖLN'], true) {}
        if header :contains 'x-none:' '' {}
        """));
    List<TracedTest> trace = new ArrayList<>();
    CasemapSieve.trace(
        factory,
        SieveMessage.of(out -> out.write("To: d@e.f, g@h.i\r\n\r\nKöln".getBytes(UTF_8)), "", ""),
        rules,
        trace::add);

    assertThat(trace.subList(0, 3))
        .containsExactly(
            new TracedTest(
                "",
                2,
                "address \"to\" \"a@b.c\"",
                false,
                "i;ascii-casemap",
                List.of("d@e.f", "g@h.i"),
                Optional.empty()),
            new TracedTest(
                "",
                3,
                "body :comparator \"i;unicode-casemap\" :contains [\"x\", \"KÖLN\"]",
                true,
                "i;unicode-casemap",
                List.of("Köln"),
                Optional.of("KÖLN")),
            new TracedTest("", 2, "anyof", true, "", List.of(), Optional.empty()));
    assertThat(CasemapSieve.warnings(factory, rules))
        .singleElement()
        .asString()
        .startsWith("line 4: ");
  }

  @Test
  void anActionOpensTheEditedMessage() throws Exception {
    SieveMessage message = Scripts.message("A: 1\r\nB: 2\r\n\r\nText");
    Scripts.FACTORY.interpret(
        message, script("require 'editheader'; fileinto 'A'; deleteheader 'a'; keep;"));
    assertThat(message.getActions().get(0)).isExactlyInstanceOf(ActionFileInto.class);
    assertThat(((RawMessage) message.getActions().get(1)).openMessage())
        .asString(UTF_8)
        .isEqualTo("B: 2\r\n\r\nText");
  }

  @Test
  void aMessageIsSeenOnlyOnceItsUserHasDeliveredIt() throws Exception {
    List<Duration> marked = new ArrayList<>();
    SieveAccount account =
        new SieveAccount() {
          @Override
          public void markSeen(String key, Duration period) {
            marked.add(period);
          }
        };
    SieveMessage message = new SieveMessage("Message-ID: <a@b>".getBytes(UTF_8), "", "", account);
    Scripts.FACTORY.interpret(message, script("require 'duplicate'; if duplicate :seconds 60 {}"));
    assertThat(message.getActions()).hasExactlyElementsOfTypes(ActionKeep.class);
    assertThat(marked).isEmpty();
    message.markDelivered();
    assertThat(marked).containsExactly(Duration.ofMinutes(1));
  }
}
