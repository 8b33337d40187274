package io.casemap.cli.mail;

import io.casemap.Collation;
import io.casemap.cli.stores.MailFiles;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.ProfileOption;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.internal.header.Address;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import io.casemap.sieve.SieveAccount;
import io.casemap.sieve.SieveMessage;
import io.casemap.sieve.internal.CollatingFactory;
import io.casemap.sieve.internal.ScriptFolder;
import io.casemap.sieve.internal.SieveOptions;
import io.casemap.sieve.internal.delivery.Delivery;
import io.casemap.sieve.internal.delivery.DryRun;
import io.casemap.sieve.internal.delivery.FolderNames;
import io.casemap.sieve.internal.delivery.Incoming;
import io.casemap.sieve.internal.delivery.Outcome;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.parser.generated.ParseException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code casemap sieve}. */
@Command(
    name = "sieve",
    description = "Print what a Sieve script would do with each message. Nothing is delivered.",
    footer = {"  casemap sieve rules.sieve inbox.mbox"})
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
      names = "--comparator",
      paramLabel = "NAME",
      description =
          "For tests that name none, as sieve.comparator.default. Default: the profile's.")
  private @Nullable String comparator;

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

  @Option(
      names = "--global-scripts",
      paramLabel = "FOLDER",
      description = "The same for include :global.")
  private @Nullable Path globalScripts;

  @Mixin private ProfileOption profile;

  @Parameters(index = "0", paramLabel = "SCRIPT", description = "The script.")
  private String scriptFile;

  @Parameters(
      index = "1..*",
      paramLabel = "MAIL",
      defaultValue = "-",
      description = MailFiles.DESCRIPTION)
  private List<String> files;

  private boolean failed;

  @Override
  public int run(Terminal terminal) throws IOException {
    MailRules rules = profile.profile().rules();
    SieveFactory factory =
        CollatingFactory.standard(rules, SieveOptions.withDefault(defaultComparator()));
    Node script;
    try (InputStream in = terminal.open(Path.of(scriptFile))) {
      script = factory.parse(in);
    } catch (ParseException e) {
      throw new IOException(scriptFile + ": " + e.getMessage(), e);
    }
    MailFiles.read(
        terminal,
        files,
        mail -> {
          MailMessage message = new MailMessage(mail, rules);
          Incoming incoming =
              new Incoming(
                  message,
                  address(envelopeFrom, message, "Return-Path", "From"),
                  address(envelopeTo, message, "Delivered-To", "To"));
          SieveMessage run =
              new SieveMessage(
                  mail.octets(), incoming.sender(), incoming.recipient(), new Account());
          Outcome outcome =
              Delivery.deliver(
                  () -> {
                    factory.evaluate(run, script);
                    return run.getActions();
                  },
                  incoming,
                  new DryRun());
          failed |= !outcome.faults().isEmpty();
          terminal.println(
              Terminal.escape(
                  mail.number()
                      + "  "
                      + message.repaired().value("Subject")
                      + "  ->  "
                      + describe(outcome)
                      + (mail.origin().obvious() ? "" : "  (" + mail.origin() + ")")));
        });
    return failed ? ERROR : 0;
  }

  private Optional<Collation> defaultComparator() {
    return Optional.ofNullable(comparator)
        .or(() -> Optional.ofNullable(profile.profile().defaults().get(Profile.SIEVE_COMPARATOR)))
        .filter(name -> !name.equals("none"))
        .map(
            name ->
                Collation.forName(name)
                    .orElseThrow(
                        () -> new IllegalArgumentException("no comparator is called " + name)));
  }

  /** The user whom the options describe. */
  private final class Account implements SieveAccount {
    @Override
    public boolean hasFolder(String name) {
      return Stream.concat(Stream.of(FolderNames.INBOX), folders.stream())
          .map(FolderNames.JAMES_DEFAULT::spelling)
          .anyMatch(
              folder ->
                  folder.isPresent() && folder.equals(FolderNames.JAMES_DEFAULT.spelling(name)));
    }

    @Override
    public Optional<byte[]> personalScript(String name) throws IOException {
      Path beside = Path.of(scriptFile).resolveSibling("");
      return new ScriptFolder(Objects.requireNonNullElse(personalScripts, beside)).read(name);
    }

    @Override
    public Optional<byte[]> globalScript(String name) throws IOException {
      return globalScripts == null ? Optional.empty() : new ScriptFolder(globalScripts).read(name);
    }
  }

  private static String address(@Nullable String given, MailMessage message, String... fields)
      throws IOException {
    if (given != null) {
      return given;
    }
    for (String field : fields) {
      Optional<Address> first =
          message.addresses(field).stream().filter(address -> !address.group()).findFirst();
      if (first.isPresent()) {
        return first.get().spec().toString();
      }
    }
    return "";
  }

  private static String describe(Outcome outcome) {
    String done = String.join("; ", outcome.done());
    if (outcome.faults().isEmpty()) {
      return done;
    }
    String link = done.endsWith("keep") ? ", because" : ", but";
    return done + link + " the script failed: " + String.join("; ", outcome.faults());
  }
}
