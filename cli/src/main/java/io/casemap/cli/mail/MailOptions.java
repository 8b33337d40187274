package io.casemap.cli.mail;

import io.casemap.Collation;
import io.casemap.cli.stores.MailFiles;
import io.casemap.cli.stores.StoredMail;
import io.casemap.cli.terminal.ComparatorOption;
import io.casemap.cli.terminal.ProfileOption;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The input and output that the mail commands share. */
final class MailOptions {
  @Mixin private ComparatorOption comparator;
  @Mixin private ProfileOption profile;

  @Option(
      names = "--fallback-charset",
      paramLabel = "LABEL",
      description = "For unlabelled 8-bit text that is not UTF-8 (default: windows-1252), or none.")
  private String fallback = MailRules.DEFAULT_FALLBACK;

  @Option(names = "--json", description = "Print JSON Lines instead of a table.")
  private boolean json;

  @Parameters(paramLabel = "MAIL", defaultValue = "-", description = MailFiles.DESCRIPTION)
  private List<String> files;

  private boolean headed;

  /** Takes one message. */
  interface Consumer {
    void accept(StoredMail mail, MailMessage message) throws IOException;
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

  void read(Terminal terminal, Consumer consumer) throws IOException {
    MailRules rules = profile.profile().rules().with(MailRules.FALLBACK, fallback);
    MailFiles.read(terminal, files, mail -> consumer.accept(mail, new MailMessage(mail, rules)));
  }

  /** The indent is for the table, and the numbers are for JSON. */
  void print(Terminal terminal, MailRow row, String indent, Map<String, Integer> numbers)
      throws IOException {
    if (!json && !headed) {
      headed = true;
      terminal.println(row.heading());
    }
    terminal.println(json ? row.asJson(numbers) : row.asText(indent));
  }
}
