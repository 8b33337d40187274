package io.casemap.cli.mail;

import io.casemap.cli.terminal.NextArgument;
import io.casemap.mail.internal.query.Condition;
import io.casemap.mail.internal.query.QueryParser;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** What a search looks for. A message must have all of it. */
final class QueryOptions {
  @Option(
      names = "--query",
      paramLabel = "QUERY",
      parameterConsumer = NextArgument.class,
      description =
          "Words and \"phrases\", with OR, AND, NOT, - and brackets. The fields are from: to: cc: bcc: subject: header: body: text: file: folder: is: keyword: since: before: on: larger: smaller:")
  private List<String> queries = new ArrayList<>();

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

  /** Whether a query has a star that is not dropped, which its author may take for a wildcard. */
  boolean hasLiteralStar() {
    Pattern star = Pattern.compile("[^\\s:=(*-]\\*++[^\\s)]|keyword:[^\\s*]*+\\*");
    return queries.stream().anyMatch(star.asPredicate());
  }

  Condition query() {
    List<Condition> all = new ArrayList<>();
    queries.forEach(each -> all.add(QueryParser.parseStrictly(each)));
    subject.forEach(each -> all.add(new Condition.Field("Subject", each)));
    from.forEach(each -> all.add(new Condition.Field("From", each)));
    to.forEach(each -> all.add(new Condition.Field("To", each)));
    cc.forEach(each -> all.add(new Condition.Field("Cc", each)));
    bcc.forEach(each -> all.add(new Condition.Field("Bcc", each)));
    body.forEach(each -> all.add(new Condition.Body(each, false)));
    text.forEach(each -> all.add(new Condition.Body(each, true)));
    for (String each : header) {
      int equals = each.indexOf('=');
      if (equals < 1) {
        throw new IllegalArgumentException("--header takes NAME=TEXT, not '" + each + "'");
      }
      all.add(new Condition.Field(each.substring(0, equals), each.substring(equals + 1)));
    }
    if (all.isEmpty()) {
      throw new IllegalArgumentException(
          "say what to look for, as in: casemap mail search --query TEXT MAIL");
    }
    return Condition.all(all);
  }
}
