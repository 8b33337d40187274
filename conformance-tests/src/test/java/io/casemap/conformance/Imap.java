package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A logged-in IMAP connection, for what a library client would hide. Every tag is "a". */
final class Imap extends Wire {
  final String user;

  Imap(James james) throws Exception {
    this(james, james.admin.newUser());
  }

  Imap(James james, String user) throws IOException {
    this(james.setup.imapPort, user);
  }

  Imap(int port, String user) throws IOException {
    super(port);
    this.user = user;
    readThrough("\\* OK");
    ok("LOGIN " + user + " " + James.PASSWORD);
  }

  /** All lines of the reply. */
  List<String> send(String command) throws IOException {
    write("a " + command + "\r\n");
    return readThrough("a ");
  }

  /** The tagged line. */
  String status(String command) throws IOException {
    List<String> reply = send(command);
    return reply.get(reply.size() - 1);
  }

  List<String> ok(String command) throws IOException {
    List<String> reply = send(command);
    assertThat(reply.get(reply.size() - 1)).as(command).startsWith("a OK");
    return reply;
  }

  /** The result line of a command that succeeds, or "" if it has none. */
  String answer(String command) throws IOException {
    return answerIn(ok(command));
  }

  static String answerIn(List<String> reply) {
    return reply.stream()
        .filter(line -> line.matches("\\* (E?SEARCH|SORT|THREAD|COMPARATOR)\\b.*"))
        .collect(Collectors.joining("\n"));
  }

  static List<Integer> numbersIn(String answer) {
    return Stream.of(answer.split(" ")).skip(2).map(Integer::valueOf).toList();
  }

  List<Integer> numbers(String command) throws IOException {
    return numbersIn(answer(command));
  }

  /** Takes the message with one char for each octet. */
  void append(String mailbox, String octets) throws IOException {
    append(mailbox, "01-Feb-2024 00:00:00 +0000", octets);
  }

  void append(String mailbox, String arrival, String octets) throws IOException {
    write("a APPEND " + mailbox + " \"" + arrival + "\" {" + octets.length() + "+}\r\n");
    write((octets + "\r\n").getBytes(ISO_8859_1));
    assertThat(readThrough("a ")).last().asString().startsWith("a OK");
  }

  /** The folder of each of the user's messages that the search finds. */
  List<String> places(String search) throws IOException {
    List<String> places = new ArrayList<>();
    for (String line : ok("LIST \"\" *")) {
      if (line.startsWith("* LIST") && !line.contains("\\Noselect")) {
        String quoted = line.substring(line.indexOf("\".\" ") + 4);
        ok("EXAMINE " + quoted);
        numbers("SEARCH " + search).forEach(found -> places.add(quoted.replace("\"", "")));
      }
    }
    return places;
  }

  String mailboxId(String mailbox) throws IOException {
    return ok("STATUS " + mailbox + " (MAILBOXID)")
        .toString()
        .replaceAll(".*MAILBOXID \\(([^)]+).*", "$1");
  }

  /** Fills INBOX and selects it. */
  Imap with(List<String> messages) throws IOException {
    for (String message : messages) {
      append("INBOX", message);
    }
    ok("SELECT INBOX");
    return this;
  }
}
