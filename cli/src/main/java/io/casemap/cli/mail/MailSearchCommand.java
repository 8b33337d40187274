package io.casemap.cli.mail;

import io.casemap.cli.stores.MailFiles;
import io.casemap.cli.terminal.Action;
import io.casemap.cli.terminal.Terminal;
import io.casemap.documents.internal.Extractors;
import io.casemap.mail.Hit;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.Evaluator;
import io.casemap.mail.internal.text.MailRules;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "search",
    description = "List the messages that have all that is asked for.",
    footer = {
      "  casemap mail search --query 'from:anna köln \"due date\" -is:deleted' ~/Maildir",
      "  casemap mail search --query köln --sort 'reverse date' --limit 10 inbox.mbox",
      "  casemap mail search --attachments all --body 2024-117 --output mbox inbox.mbox",
      "  casemap mail search --profile forgiving --text reunion inbox.mbox"
    })
final class MailSearchCommand implements Action {
  private static final int MOST_FOLDERS_NAMED = 20;

  @Mixin private MailOptions options;
  @Mixin private QueryOptions query;

  @Option(
      names = "--attachments",
      paramLabel = "DEPTH",
      description =
          "names; text (default), for files that are text; or all, for PDF and Office files too.")
  private String attachments = MailRules.DEFAULT.attachments().toString();

  @Option(names = "--sort", paramLabel = "CRITERIA", description = "As for 'mail sort --by'.")
  private @Nullable String criteria;

  @Option(
      names = "--thread",
      description =
          "Show the hits as threads. With --sort, a thread stands where its foremost message would.")
  private boolean threaded;

  @Option(names = "--limit", paramLabel = "N", description = "List, or count, at most N messages.")
  private long limit = Long.MAX_VALUE;

  @Option(names = "--count", description = "Print only the number of hits.")
  private boolean counts;

  @Option(
      names = "--output",
      paramLabel = "FORM",
      description = "table (default), json, or mbox for the whole messages.")
  private MailOutput.@Nullable Form form;

  /** How many messages were left undecided, for each cause. */
  private final Map<String, Integer> undecided = new ConcurrentSkipListMap<>();

  private final Set<String> folders = new ConcurrentSkipListSet<>();
  private final LongAdder withSkippedDocuments = new LongAdder();
  private long found;

  @Override
  public int run(Terminal terminal) throws IOException {
    if (limit < 1) {
      throw new IllegalArgumentException("--limit must be at least 1");
    }
    if (form != null && form != MailOutput.Form.JSON && options.form() == MailOutput.Form.JSON) {
      throw new IllegalArgumentException(
          "--json is short for --output json, so give only one of them");
    }
    Evaluator evaluator = new Evaluator(query.query(), options.collation());
    MailOutput output = new MailOutput(terminal, form == null ? options.form() : form);
    ThreadAlgorithm algorithm = threaded ? ThreadAlgorithm.REFERENCES : null;
    Listing listing = new Listing(output, options.collation(), criteria, algorithm, limit);
    MailRules rules = options.rules().with(MailRules.ATTACHMENTS, attachments);
    boolean readsDocuments = rules.readsDocuments();
    try (Extractors tika = readsDocuments ? new Extractors(Extractors.jarBesideThisOne()) : null) {
      DocumentReader documents = tika == null ? DocumentReader.NONE : tika;
      options.<Optional<Listing.Entry>>read(
          terminal,
          mail -> {
            MailMessage message = new MailMessage(mail, rules, Deadline.NONE, documents);
            folders.add(mail.folder());
            if (!surelyMatches(evaluator, message)) {
              withSkippedDocuments.add(message.skippedDocument() ? 1 : 0);
              return null;
            }
            if (counts) {
              return Optional.empty();
            }
            Hit hit = output.showsExcerpts() ? firstHit(evaluator, message) : null;
            return Optional.of(listing.entryOf(mail, message, hit));
          },
          entry -> {
            found++;
            if (entry.isPresent() ? !listing.add(entry.get()) : found == limit) {
              throw new MailFiles.Enough();
            }
          });
    }
    listing.finish();
    if (counts) {
      terminal.println(Long.toString(found));
    }
    if (found < limit) {
      nameUnknownFolders(evaluator, terminal);
    }
    reportUnread(terminal);
    if (found == 0 && query.hasLiteralStar()) {
      terminal.warn("a star is no wildcard inside a word or in a keyword; for a*b, write (a b)");
    }
    if (found == 0 && undecided.isEmpty()) {
      options.suggestLooserSearch(terminal);
    }
    return found > 0 ? 0 : NO_MATCH;
  }

  private void nameUnknownFolders(Evaluator evaluator, Terminal terminal) {
    for (Condition.Folder key : evaluator.keys(Condition.Folder.class)) {
      if (folders.stream().noneMatch(folder -> key.isIn(folder, evaluator.collation()))) {
        terminal.warn(
            "no folder with mail is named "
                + key.text()
                + "; there are: "
                + String.join(", ", folders.stream().limit(MOST_FOLDERS_NAMED).toList())
                + (folders.size() > MOST_FOLDERS_NAMED ? " and more" : ""));
      }
    }
  }

  private void reportUnread(Terminal terminal) {
    undecided.forEach(
        (why, count) -> {
          String some = count + (count == 1 ? " message is" : " messages are");
          terminal.fail("the answer is incomplete: " + some + " left out, because " + why);
        });
    long skipped = withSkippedDocuments.sum();
    if (found == 0 && skipped > 0) {
      String some = skipped + (skipped == 1 ? " message" : " messages");
      terminal.warn(
          "skipped the PDFs and other documents of " + some + "; --attachments all looks in them");
    }
  }

  private boolean surelyMatches(Evaluator evaluator, MailMessage message) throws IOException {
    try {
      return evaluator.matches(message);
    } catch (DocumentReader.Unavailable e) {
      undecided.merge(String.valueOf(e.getMessage()), 1, Integer::sum);
      return false;
    }
  }

  private static @Nullable Hit firstHit(Evaluator evaluator, MailMessage message)
      throws IOException {
    return evaluator.hitsIn(message).stream().findFirst().orElse(null);
  }
}
