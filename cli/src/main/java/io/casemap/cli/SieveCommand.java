package io.casemap.cli;

import io.casemap.mail.internal.Address;
import io.casemap.mail.internal.MailMessage;
import io.casemap.mail.internal.MailRules;
import io.casemap.sieve.CasemapSieve;
import io.casemap.sieve.SieveMessage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.mail.ActionDiscard;
import org.apache.jsieve.mail.ActionFileInto;
import org.apache.jsieve.mail.ActionKeep;
import org.apache.jsieve.mail.ActionRedirect;
import org.apache.jsieve.mail.ActionReject;
import org.apache.jsieve.mail.optional.ActionVacation;
import org.apache.jsieve.parser.generated.Node;
import org.apache.jsieve.parser.generated.ParseException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sieve",
    description = "Print what a Sieve script would do with each message. Nothing is delivered.",
    footer = {"  casemap sieve rules.sieve inbox.mbox"})
final class SieveCommand implements Action {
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
    SieveFactory factory = CasemapSieve.factory();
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
          MailMessage message = new MailMessage(mail, MailRules.DEFAULT);
          SieveMessage run =
              new SieveMessage(
                  mail.octets(),
                  address(envelopeFrom, message, "Return-Path", "From"),
                  address(envelopeTo, message, "Delivered-To", "To"));
          terminal.println(
              Terminal.escape(
                  mail.number()
                      + "  "
                      + message.value("Subject")
                      + "  ->  "
                      + outcome(factory, script, run)));
        });
    return failed ? Main.ERROR : 0;
  }

  private String outcome(SieveFactory factory, Node script, SieveMessage message) {
    try {
      factory.evaluate(message, script);
      return message.getActions().stream()
          .map(SieveCommand::describe)
          .collect(Collectors.joining("; "));
    } catch (SieveException e) {
      failed = true;
      return "keep, because the script failed: " + e.getMessage();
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

  private static String describe(org.apache.jsieve.mail.Action action) {
    if (action instanceof ActionFileInto fileInto) {
      return "fileinto \"" + fileInto.getDestination() + "\"";
    }
    if (action instanceof ActionRedirect redirect) {
      return "redirect \"" + redirect.getAddress() + "\"";
    }
    if (action instanceof ActionReject reject) {
      return "reject \"" + reject.getMessage() + "\"";
    }
    return Map.of(
            ActionKeep.class,
            "keep",
            ActionDiscard.class,
            "discard",
            ActionVacation.class,
            "vacation")
        .getOrDefault(action.getClass(), action.toString());
  }
}
