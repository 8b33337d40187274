package example;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.Collation;
import io.casemap.Key;
import io.casemap.Needle;
import io.casemap.Needles;
import io.casemap.casing.CaseOperations;
import io.casemap.jakarta.CollatedMail;
import io.casemap.mail.Hit;
import io.casemap.mail.Mail;
import io.casemap.mail.MailReader;
import io.casemap.mail.Query;
import io.casemap.mail.SortKey;
import io.casemap.mail.ThreadAlgorithm;
import io.casemap.mail.ThreadNode;
import io.casemap.sieve.CasemapSieve;
import io.casemap.sieve.SieveMessage;
import jakarta.mail.Message;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.search.OrTerm;
import jakarta.mail.search.SearchTerm;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.jsieve.SieveFactory;
import org.apache.jsieve.mail.ActionFileInto;
import org.apache.jsieve.parser.generated.Node;

/** The manual's examples. Each line that prints ends with what it prints. */
public final class Examples {
  private Examples() {}

  public static void main(String[] args) throws Exception {
    System.setOut(new PrintStream(System.out, true, UTF_8));
    core(new ByteArrayInputStream("Grüße aus Köln".getBytes(ISO_8859_1)));
    byte[] bill = "Subject: Ваш счёт\r\n\r\n".getBytes(UTF_8);
    String rules =
        """
        require ["fileinto", "comparator-i;unicode-casemap"];
        if header :comparator "i;unicode-casemap" :contains "subject" "СЧЁТ" { fileinto "Bills"; }
        """;
    sieve(bill, utf8(rules));
    trace(CasemapSieve.factory(), new SieveMessage(bill, "", "me@example.org"), utf8(rules));
    mail("From: Anna <anna@example.org>\r\nSubject: Trip\r\n\r\nSee you in\r\nKöln.\r\n".getBytes(UTF_8));
    Session session = Session.getInstance(new Properties());
    jakartaMail(
        new MimeMessage(session, utf8("From: Ann <ann@example.org>\r\nSubject: Lunch\r\n\r\n")),
        new MimeMessage(session, utf8("From: ZOË <z@example.org>\r\nSubject: =?utf-8?Q?R=C3=A9union?=\r\n\r\n")));
  }

  private static InputStream utf8(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static void core(InputStream stream) throws Exception {
    Collation casemap = Collation.UNICODE_CASEMAP;
    System.out.println(casemap.contains("Ваш счёт за март", "СЧЁТ")); // true
    System.out.println(Stream.of("Zoë", "émile", "Ärger").sorted(casemap).toList()); // [Ärger, émile, Zoë]

    Collation backwards = Collation.forName("-i;unicode*").orElseThrow();
    System.out.println(backwards.name()); // -i;unicode-casemap

    record Contact(String name, int age) {}
    List<Contact> contacts = Arrays.asList(new Contact("Zoë", 31), new Contact("émile", 45));
    casemap.sort(contacts, Contact::name);
    System.out.println(contacts.get(0).name()); // émile

    Key key = casemap.key(new byte[] {(byte) 0xE9}, "latin1");
    System.out.println(key + " " + key.equals(casemap.key("É"))); // 45cc81 true
    System.out.println(casemap.key(new byte[] {(byte) 0xE9}, "utf-8").fellBack()); // true

    byte[] stored = key.octets();
    System.out.println(casemap.restoreKey(stored).equals(key)); // true

    Key prefix = casemap.key("kö");
    HexFormat hex = HexFormat.of();
    System.out.println(hex.formatHex(prefix.octets())); // 4b4fcc88
    System.out.println(prefix.prefixBound().map(hex::formatHex)); // Optional[4b4fcc89]

    System.out.println(Collation.LOOSE.startsWith("Łódź", "lod")); // true
    System.out.println(casemap.endsWith("Счёт.PDF", ".pdf")); // true
    System.out.println(casemap.indexOf("Grüße aus Köln", "KÖLN")); // 10

    Needle needle = casemap.needle("KÖLN");
    System.out.println(needle.matchesIn("Grüße aus Köln")); // [Match[start=10, end=14]]
    System.out.println(needle.foundIn(stream, "iso-8859-1")); // true
    System.out.println(casemap.wildcard("caf? *").matches("CAFÉ CRÈME")); // true

    System.out.println(needle.replaceAll("Köln, KÖLN", match -> "[" + match + "]")); // [Köln], [KÖLN]

    System.out.println(casemap.contains("hello \ud83d", "hello")); // true
    System.out.println(casemap.contains("hello \ud83d", "Hello")); // false

    Needles cities = casemap.needles(List.of("köln", "bonn", "münster"));
    System.out.println(cities.foundIn("Von MÜNSTER nach KÖLN")); // {0, 2}
    System.out.println(cities.matchesIn("Aus BONN")); // [Match[needle=1, start=4, end=8]]

    CaseOperations full = CaseOperations.FULL;
    System.out.println(full.toUppercase("Straße")); // STRASSE
    System.out.println(full.forLanguage("tr").toTitlecase("istanbul")); // İstanbul
    System.out.println(full.isLowercase("οδος") && full.caselessMatch("ΟΔΟΣ", "οδος")); // true
  }

  private static void sieve(byte[] octets, InputStream script) throws Exception {
    SieveFactory factory = CasemapSieve.factory();
    SieveMessage message = new SieveMessage(octets, "olga@example.org", "me@example.org");
    factory.interpret(message, script);
    ActionFileInto action = (ActionFileInto) message.getActions().get(0);
    System.out.println(action.getDestination()); // Bills
  }

  private static void trace(SieveFactory factory, SieveMessage message, InputStream script) throws Exception {
    Node rules = factory.parse(script);
    CasemapSieve.trace(factory, message, rules, test -> {
      System.out.println(test.values() + " " + test.key()); // [Ваш счёт] Optional[СЧЁТ]
    });
  }

  private static void mail(byte[] octets) {
    Mail mail = MailReader.using(Collation.UNICODE_CASEMAP).read(octets);
    System.out.println(mail.from().get(0).name() + ": " + mail.subject()); // Anna: Trip
    for (Hit hit : mail.hits(Query.parse("\"IN KÖLN\" -subject:reminder"))) {
      System.out.println(hit.excerpt() + " " + hit.matches()); // See you in Köln. [Match[start=8, end=15]]
    }

    System.out.println(HelpDesk.rows(List.of(mail), "köln")); // [<li>See you in <mark>Köln</mark>.</li>]

    Query query = Query.allOf(Query.from("anna"), Query.not(Query.fileName(".pdf")));
    System.out.println(mail.matches(query)); // true
  }

  private static void jakartaMail(Message... messages) throws Exception {
    CollatedMail mail = CollatedMail.using(Collation.UNICODE_CASEMAP);
    SearchTerm term = new OrTerm(mail.subject("СЧЁТ"), mail.from("zoë"));
    Message[] found = mail.search(messages, term);
    Message[] sorted = mail.sort(found, SortKey.SUBJECT.ascending(), SortKey.DATE.descending());
    System.out.println(sorted[0].getSubject()); // Réunion

    SearchTerm typed = mail.matching(Query.parse("subject:RÉUNION -is:seen"));
    System.out.println(mail.hits(sorted[0], typed).get(0).excerpt()); // Réunion

    for (ThreadNode<Message> thread : mail.thread(found, ThreadAlgorithm.REFERENCES)) {
      System.out.println(thread.replies().size()); // 0
    }
  }
}
