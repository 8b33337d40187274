package example;

import io.casemap.mail.Mail;
import io.casemap.mail.Query;
import java.util.List;

/** The search box of a help desk. */
final class HelpDesk {
  private HelpDesk() {}

  /** Returns HTML for each ticket that has the typed words: its best hit, escaped and marked. */
  static List<String> rows(List<Mail> tickets, String typed) {
    Query query = Query.words(typed);
    return tickets.stream()
        .flatMap(ticket -> ticket.hits(query).stream().limit(1))
        .map(hit -> "<li>" + hit.toHtml() + "</li>")
        .toList();
  }
}
