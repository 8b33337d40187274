package io.casemap.cli.server;

import io.casemap.casing.CaseOperations;
import io.casemap.cli.mail.MailRow;
import io.casemap.cli.stores.MailFiles;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.SettingsOption;
import io.casemap.cli.terminal.Terminal;
import io.casemap.documents.internal.Extractors;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.text.MailRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code casemap demo}. */
@Command(
    name = "demo",
    description = "Start Apache James with the plugin, show what it answers, and exit.",
    footer = {"  casemap demo", "  casemap demo ~/Maildir"})
public final class DemoCommand implements Action {
  private static final int MOST_ROWS = 12;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]{4,20}");
  private static final List<String> EXAMPLE_SEARCHES =
      List.of(
          "SUBJECT \"СЧЁТ\"",
          "SUBJECT \"RÉUNION\"",
          "FROM \"ΕΛΈΝΗ\"",
          "BODY \"手順1\"",
          "SUBJECT \"invoice 2024\"",
          "BODY \"überweisung\"");

  @Mixin private SettingsOption settings;

  @Parameters(
      paramLabel = "MAIL",
      description = MailFiles.DESCRIPTION + " Default: an example inbox.")
  private List<String> files = new ArrayList<>();

  private final List<MailRow> rows = new ArrayList<>();

  @Override
  public int run(Terminal terminal) throws IOException {
    MailFiles.requireAll(files);
    Map<String, String> values = settings.checked();
    if (files.isEmpty() && Files.exists(Extractors.jarBesideThisOne())) {
      values.putIfAbsent(MailRules.ATTACHMENTS, "all");
    }
    terminal.println(
        "Starting Apache James with the casemap plugin on " + LocalServer.HOST + " ...");
    terminal.flush();
    LocalServer server =
        LocalServer.start(new LocalServer.Ports(0, 0, 0, null, null), values, null);
    MailFiles.read(
        terminal,
        files.isEmpty() ? List.of(example("inbox.mbox"), example("invoice.eml")) : files,
        mail -> {
          if (server.addToInbox(mail, terminal)) {
            MailRow row = MailRow.of(mail, new MailMessage(mail, settings.rules()));
            rows.add(files.isEmpty() ? row.withoutOrigin() : row);
          }
        });
    terminal.println("INBOX holds " + rows.size() + " messages.");
    try (Conversation imap = Conversation.imap(server.ports().imap())) {
      imap.send("a LOGIN " + LocalServer.USER + " " + LocalServer.PASSWORD);
      imap.send("a EXAMINE INBOX");
      for (String search : files.isEmpty() ? EXAMPLE_SEARCHES : searchesOfOwnMail()) {
        show(terminal, imap, "SEARCH CHARSET UTF-8 " + search);
      }
      show(terminal, imap, "SORT (SUBJECT) UTF-8 ALL");
      show(terminal, imap, "SORT (DISPLAYFROM REVERSE DATE) UTF-8 ALL");
      SieveDemo.run(terminal, server.ports(), imap);
    }
    terminal.println("\nTo try your own mail client: ./casemap serve docs/examples/inbox.mbox");
    return 0;
  }

  private static String example(String name) throws IOException {
    Path copy = Files.createTempFile("casemap", name);
    copy.toFile().deleteOnExit();
    return Files.writeString(copy, JamesHome.resource("examples/" + name)).toString();
  }

  /** Words from the subjects in another case, those outside ASCII first. */
  private List<String> searchesOfOwnMail() {
    return rows.stream()
        .flatMap(row -> WORD.matcher(row.subject()).results().map(MatchResult::group).limit(1))
        .map(CaseOperations.SIMPLE::toUppercase)
        .distinct()
        .sorted(Comparator.comparing(word -> word.matches("\\p{ASCII}*")))
        .limit(3)
        .map(word -> "SUBJECT \"" + word + "\"")
        .toList();
  }

  private void show(Terminal terminal, Conversation imap, String command) throws IOException {
    String wire =
        Pattern.compile("\"(.*)\"")
            .matcher(command)
            .replaceAll(text -> Conversation.literal(text.group(1)));
    List<Integer> numbers =
        imap.send("a " + wire).stream()
            .filter(line -> line.startsWith("* SEARCH") || line.startsWith("* SORT"))
            .flatMap(line -> Stream.of(line.split(" ")).skip(2))
            .map(Integer::valueOf)
            .toList();
    terminal.println("\n" + command);
    for (int number : numbers.subList(0, Math.min(numbers.size(), MOST_ROWS))) {
      terminal.println(rows.get(number - 1).asText(""));
    }
    if (numbers.isEmpty()) {
      terminal.println("        no message");
    } else if (numbers.size() > MOST_ROWS) {
      terminal.println("        and " + (numbers.size() - MOST_ROWS) + " more");
    }
    terminal.flush();
  }
}
