package io.casemap.cli.mail;

import io.casemap.Collation;
import io.casemap.cli.stores.MailFiles;
import io.casemap.cli.terminal.ComparatorOption;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The input and output that the mail commands share. */
final class MailOptions {
  @Mixin private ComparatorOption comparator;
  @Mixin private RulesOption profile;

  @Option(names = "--json", description = "Print JSON Lines instead of a table.")
  private boolean json;

  @Parameters(paramLabel = "MAIL", defaultValue = "-", description = MailFiles.DESCRIPTION)
  private List<String> files;

  MailRules rules() {
    return profile.rules();
  }

  MailOutput.Form form() {
    return json ? MailOutput.Form.JSON : MailOutput.Form.TABLE;
  }

  Collation collation() {
    return comparator.collation(profile.profile().collation());
  }

  /** For a search that found nothing. */
  void suggestLooserSearch(Terminal terminal) throws IOException {
    List<String> options = new ArrayList<>();
    if (profile.profile() != Profile.FORGIVING) {
      options.add("--profile forgiving");
    }
    if (!ComparatorOption.isLoose(comparator.collation(Collation.LOOSE))) {
      options.add(ComparatorOption.LOOSE);
    }
    if (!options.isEmpty()) {
      terminal.hint(ComparatorOption.ADVICE + String.join(" ", options));
    }
  }

  /** Lists all messages. */
  void list(Terminal terminal, @Nullable String criteria, @Nullable ThreadAlgorithm algorithm)
      throws IOException {
    Listing listing =
        new Listing(
            new MailOutput(terminal, form()), collation(), criteria, algorithm, Long.MAX_VALUE);
    MailRules rules = rules();
    read(terminal, mail -> listing.entryOf(mail, new MailMessage(mail, rules), null), listing::add);
    listing.finish();
  }

  /** The receiver may throw {@link MailFiles.Enough}. */
  <T> void read(Terminal terminal, Workers.Work<T> work, Workers.Receiver<T> receiver)
      throws IOException {
    boolean piped = files.stream().anyMatch(MailOptions::isPipe);
    try (Workers<T> workers = new Workers<>(work, receiver, piped)) {
      MailFiles.read(terminal, files, workers);
    }
  }

  private static boolean isPipe(String name) {
    return name.equals("-")
        || !(Files.isDirectory(Path.of(name)) || Files.isRegularFile(Path.of(name)));
  }
}
