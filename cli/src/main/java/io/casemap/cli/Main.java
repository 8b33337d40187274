package io.casemap.cli;

import io.casemap.Collation;
import io.casemap.cli.install.JamesCommand;
import io.casemap.cli.lines.CompareCommand;
import io.casemap.cli.lines.ExplainCommand;
import io.casemap.cli.lines.GrepCommand;
import io.casemap.cli.lines.KeyCommand;
import io.casemap.cli.lines.SortCommand;
import io.casemap.cli.mail.MailCommand;
import io.casemap.cli.server.DemoCommand;
import io.casemap.cli.server.ServeCommand;
import io.casemap.cli.sieve.SieveCommand;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
    name = "casemap",
    description = "Compare, search and sort text and mail with i;unicode-casemap (RFC 5051).",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    footerHeading = "%nExamples:%n",
    footer = {
      "  casemap demo",
      "  casemap james install /opt/james",
      "  casemap grep -n köln addresses.txt",
      "  casemap mail search --subject счёт inbox.mbox",
      "%nExit status: 0 for success or a match, 1 for no match, 2 for an error."
    })
public final class Main {

  /** What a shell reports for a process that SIGPIPE ended. */
  private static final int BROKEN_PIPE = 141;

  private static final List<String> NAMES =
      List.of(
          "james", "demo", "serve", "sort", "grep", "compare", "explain", "key", "mail", "sieve");

  private Main() {}

  private static Class<?> command(String name) {
    return switch (name) {
      case "james" -> JamesCommand.class;
      case "demo" -> DemoCommand.class;
      case "serve" -> ServeCommand.class;
      case "sort" -> SortCommand.class;
      case "grep" -> GrepCommand.class;
      case "compare" -> CompareCommand.class;
      case "explain" -> ExplainCommand.class;
      case "key" -> KeyCommand.class;
      case "mail" -> MailCommand.class;
      default -> SieveCommand.class;
    };
  }

  public static void main(String[] args) {
    System.exit(run(Terminal.ofProcess(), Arguments.inUtf8(args)));
  }

  static int run(Terminal terminal, String... args) {
    // Setting picocli up takes longer than starting the JVM.
    if (args.length == 1 && args[0].equals("--version")) {
      terminal.helpWriter().println(new Version().getVersion()[0]);
      return 0;
    }
    try {
      return commandLine(terminal, args).execute(args);
    } catch (OutOfMemoryError e) {
      terminal.warn("out of memory; give Java more, as in JAVA_TOOL_OPTIONS=-Xmx4g");
      return Action.ERROR;
    }
  }

  /** Annotations take time to read, so only those of the command that is named are. */
  private static CommandLine commandLine(Terminal terminal, String... arguments) {
    CommandLine main = new CommandLine(new Main());
    String first = arguments.length == 0 ? "" : arguments[0];

    for (String name : NAMES) {
      if (!NAMES.contains(first) || name.equals(first)) {
        main.addSubcommand(command(name));
      }
    }
    return main.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(terminal.helpWriter())
        .setErr(terminal.errorWriter())
        .setExecutionStrategy(parsed -> execute(parsed, terminal))
        .setParameterExceptionHandler((wrong, args) -> explain(wrong, terminal));
  }

  private static int execute(CommandLine.ParseResult parsed, Terminal terminal) {
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    List<CommandLine> path = parsed.asCommandLineList();
    CommandLine last = path.get(path.size() - 1);
    if (!(last.getCommand() instanceof Action action)) {
      last.usage(last.getErr());
      return Action.ERROR;
    }
    try {
      try {
        int status = action.run(terminal);
        return terminal.failed() ? Action.ERROR : status;
      } finally {
        terminal.flush();
      }
    } catch (Terminal.OutputClosed e) {
      return BROKEN_PIPE;
    } catch (IOException | RuntimeException e) {
      terminal.warn(e);
      return Action.ERROR;
    }
  }

  private static int explain(CommandLine.ParameterException wrong, Terminal terminal) {
    terminal.warn(String.valueOf(wrong.getMessage()));
    terminal.warn("try '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
    return Action.ERROR;
  }

  /** For --version. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "casemap "
            + Main.class.getPackage().getImplementationVersion()
            + " (Unicode "
            + Collation.unicodeVersion()
            + ")"
      };
    }
  }
}
