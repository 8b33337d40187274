package io.casemap.cli.mail;

import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.internal.search.BodySearch;
import io.casemap.mail.internal.search.HeaderSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "search",
    description = "List the messages that contain all the given texts.",
    footer = {
      "  casemap mail search --subject счёт inbox.mbox",
      "  casemap mail search --profile forgiving --text reunion inbox.mbox",
      "  casemap mail search --body köln --header List-Id=team ~/Maildir"
    })
final class MailSearchCommand implements Action {
  @Mixin private MailOptions options;

  @Option(names = "--subject", paramLabel = "TEXT", description = "In the subject.")
  private List<String> subject = new ArrayList<>();

  @Option(names = "--from", paramLabel = "TEXT", description = "In From.")
  private List<String> from = new ArrayList<>();

  @Option(names = "--to", paramLabel = "TEXT", description = "In To.")
  private List<String> to = new ArrayList<>();

  @Option(names = "--cc", paramLabel = "TEXT", description = "In Cc.")
  private List<String> cc = new ArrayList<>();

  @Option(names = "--bcc", paramLabel = "TEXT", description = "In Bcc.")
  private List<String> bcc = new ArrayList<>();

  @Option(names = "--header", paramLabel = "NAME=TEXT", description = "In the header NAME.")
  private List<String> header = new ArrayList<>();

  @Option(names = "--body", paramLabel = "TEXT", description = "In the body.")
  private List<String> body = new ArrayList<>();

  @Option(names = "--text", paramLabel = "TEXT", description = "In the body or any header.")
  private List<String> text = new ArrayList<>();

  @Override
  public int run(Terminal terminal) throws IOException {
    List<HeaderSearch> headers = headerSearches();
    List<BodySearch.Term> terms =
        Stream.concat(
                body.stream().map(each -> new BodySearch.Term(each, false)),
                text.stream().map(each -> new BodySearch.Term(each, true)))
            .toList();
    if (headers.isEmpty() && terms.isEmpty()) {
      throw new IllegalArgumentException(
          "say what to look for, as in: casemap mail search --text TEXT MAIL");
    }
    BodySearch bodies = new BodySearch(options.collation(), terms);
    AtomicBoolean found = new AtomicBoolean();
    options.read(
        terminal,
        (mail, message) -> {
          for (HeaderSearch search : headers) {
            if (!search.matches(message)) {
              return;
            }
          }
          if (bodies.matches(message).cardinality() == terms.size()) {
            found.set(true);
            options.print(terminal, MailRow.of(mail, message), "", Map.of());
          }
        });
    if (!found.get()) {
      options.suggestLooserSearch(terminal);
    }
    return found.get() ? 0 : NO_MATCH;
  }

  private List<HeaderSearch> headerSearches() {
    List<HeaderSearch> searches = new ArrayList<>();
    Map.of("Subject", subject, "From", from, "To", to, "Cc", cc, "Bcc", bcc)
        .forEach(
            (name, texts) ->
                texts.forEach(
                    each -> searches.add(new HeaderSearch(options.collation(), name, each))));
    for (String each : header) {
      int equals = each.indexOf('=');
      if (equals < 1) {
        throw new IllegalArgumentException("--header takes NAME=TEXT, not '" + each + "'");
      }
      searches.add(
          new HeaderSearch(
              options.collation(), each.substring(0, equals), each.substring(equals + 1)));
    }
    return searches;
  }
}
