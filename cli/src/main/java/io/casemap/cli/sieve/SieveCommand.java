package io.casemap.cli.sieve;

import io.casemap.cli.stores.MailFiles;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.TracedTest;
import io.casemap.sieve.internal.Engine;
import io.casemap.sieve.internal.ScriptFolder;
import io.casemap.sieve.internal.delivery.Delivery;
import io.casemap.sieve.internal.delivery.DryRun;
import io.casemap.sieve.internal.delivery.FolderNames;
import io.casemap.sieve.internal.delivery.Incoming;
import io.casemap.sieve.internal.delivery.Outcome;
import io.casemap.sieve.internal.run.Program;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code casemap sieve}. It runs what the server runs, and stops short of delivering. */
@Command(
    name = "sieve",
    description = "Print what a Sieve script would do with each message. Nothing is delivered.",
    footer = {
      "  casemap sieve rules.sieve inbox.mbox",
      "  casemap sieve --trace rules.sieve puzzling.eml"
    })
public final class SieveCommand implements Action {
  @Option(
      names = "--envelope-from",
      paramLabel = "ADDRESS",
      description = "Default: the message's Return-Path, or else its From.")
  private @Nullable String envelopeFrom;

  @Option(
      names = "--envelope-to",
      paramLabel = "ADDRESS",
      description = "Default: the message's Delivered-To, or else its To.")
  private @Nullable String envelopeTo;

  @Option(
      names = "--folder",
      paramLabel = "NAME",
      description = "A folder besides INBOX for mailboxexists to find. May be repeated.")
  private List<String> folders = new ArrayList<>();

  @Option(
      names = "--personal-scripts",
      paramLabel = "FOLDER",
      description = "Where include finds NAME.sieve or NAME. Default: beside SCRIPT.")
  private @Nullable Path personalScripts;

  @Mixin private ServerSettings settings;
  @Mixin private Report report;

  @Parameters(index = "0", paramLabel = "SCRIPT", description = "The script.")
  private String scriptFile;

  @Parameters(
      index = "1..*",
      paramLabel = "MAIL",
      defaultValue = "-",
      description = MailFiles.DESCRIPTION)
  private List<String> files;

  private final DryRun server = new DryRun();
  private boolean failed;

  @Override
  public int run(Terminal terminal) throws IOException {
    ServerSettings.Read read = settings.read();
    Engine engine = new Engine(read.settings().sieve().language());
    Program program;
    try (InputStream in = terminal.open(Path.of(scriptFile))) {
      program = engine.compile(in.readAllBytes()).validated();
    } catch (ScriptException e) {
      throw new IOException(scriptFile + ": " + e.getMessage(), e);
    }
    program.warnings().forEach(warning -> terminal.warn(scriptFile + ": warning: " + warning));
    Account account = new Account(engine, terminal, read.globalScripts());
    MailFiles.read(
        terminal,
        files,
        mail -> {
          MailMessage message = new MailMessage(mail, read.settings().mailRules());
          Incoming incoming =
              new Incoming(
                  message,
                  address(envelopeFrom, message, "Return-Path", "From"),
                  address(envelopeTo, message, "Delivered-To", "To"),
                  account,
                  Optional.empty());
          List<TracedTest> tests = new ArrayList<>();
          Outcome outcome =
              Delivery.deliver(
                  () ->
                      engine.run(
                          program,
                          incoming.within(Deadline.after(read.settings().messageTime())),
                          report.wantsTests() ? tests::add : null),
                  incoming,
                  server);
          failed |= !outcome.faults().isEmpty();
          report.add(
              terminal, mail, message.repaired().value("Subject").toString(), tests, outcome);
        });
    report.finish(terminal);
    return failed ? ERROR : 0;
  }

  /** The user whom the options describe, and who gets the messages one after another. */
  private final class Account implements SieveAccount {
    private final Engine engine;
    private final Terminal terminal;
    private final Optional<Path> globalScripts;
    private final Set<String> seen = new HashSet<>();
    private final Set<List<Object>> warnedOf = new HashSet<>();

    Account(Engine engine, Terminal terminal, Optional<Path> globalScripts) {
      this.engine = engine;
      this.terminal = terminal;
      this.globalScripts = globalScripts;
    }

    @Override
    public boolean hasFolder(String name) {
      Optional<String> wanted = FolderNames.JAMES_DEFAULT.spelling(name);
      return wanted.isPresent()
          && (wanted.get().equals(FolderNames.INBOX)
              || server.hasFiledInto(wanted.get())
              || folders.stream()
                  .map(FolderNames.JAMES_DEFAULT::spelling)
                  .anyMatch(wanted::equals));
    }

    @Override
    public Optional<byte[]> personalScript(String name) throws IOException {
      return read(
          Objects.requireNonNullElse(personalScripts, Path.of(scriptFile).resolveSibling("")),
          name);
    }

    @Override
    public Optional<byte[]> globalScript(String name) throws IOException {
      return globalScripts.isEmpty() ? Optional.empty() : read(globalScripts.get(), name);
    }

    private Optional<byte[]> read(Path folder, String name) throws IOException {
      Optional<byte[]> script = new ScriptFolder(folder).read(name);
      if (script.isPresent() && warnedOf.add(List.of(folder, name))) {
        warningsOf(script.get())
            .forEach(warning -> terminal.warn("the script \"" + name + "\": warning: " + warning));
      }
      return script;
    }

    private List<String> warningsOf(byte[] script) {
      try {
        return engine.compile(script).warnings();
      } catch (ScriptException reportedByTheRun) {
        return List.of();
      }
    }

    @Override
    public boolean hasSeen(String key) {
      return seen.contains(key);
    }

    @Override
    public void markSeen(String key, Duration period) {
      seen.add(key);
    }
  }

  private static String address(@Nullable String given, MailMessage message, String... fields)
      throws IOException {
    if (given != null) {
      return given;
    }
    for (String field : fields) {
      for (Address address : message.addresses(field)) {
        if (!address.group()) {
          return address.spec().toString();
        }
      }
    }
    return "";
  }
}
