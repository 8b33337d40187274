package io.casemap.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.cli.terminal.Terminal;
import java.io.IOException;
import java.util.Base64;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The demo's last step: upload a script, send a message, and see where it is filed. */
final class SieveDemo {
  private static final String SUBJECT = "Ваш СЧЁТ за апрель";
  private static final String FOLDER = "Bills";
  private static final int TRIES = 150;

  private SieveDemo() {}

  static void run(Terminal terminal, LocalServer.Ports ports, Conversation imap)
      throws IOException {
    String script = JamesHome.resource("examples/rules.sieve");
    try (Conversation sieve = Conversation.manageSieve(ports.sieve())) {
      sieve.send(
          "AUTHENTICATE \"PLAIN\" \""
              + base64("\0" + LocalServer.USER + "\0" + LocalServer.PASSWORD)
              + "\"");
      sieve.send("PUTSCRIPT \"rules\" " + Conversation.literal(script));
      sieve.send("SETACTIVE \"rules\"");
    }
    terminal.println("\nSieve: uploaded this script\n" + script.indent(4).stripTrailing());
    try (Conversation smtp = Conversation.smtp(ports.smtp())) {
      smtp.send("HELO localhost");
      smtp.send("MAIL FROM:<shop@example.org>");
      smtp.send("RCPT TO:<" + LocalServer.USER + ">");
      smtp.send("DATA");
      smtp.send(
          "From: shop@example.org\r\nSubject: =?utf-8?B?"
              + base64(SUBJECT)
              + "?=\r\n\r\nHello\r\n.");
    }
    awaitFolder(imap);
    terminal.println("and sent \"" + SUBJECT + "\" by SMTP. It was filed into " + FOLDER + ".");
  }

  private static void awaitFolder(Conversation imap) throws IOException {
    for (int i = 0; i < TRIES; i++) {
      if (imap.send("a LIST \"\" " + FOLDER).stream().anyMatch(line -> line.startsWith("* LIST"))
          && imap.send("a STATUS " + FOLDER + " (MESSAGES)").toString().contains("MESSAGES 1")) {
        return;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
    }
    throw new IOException("the message did not arrive in " + FOLDER);
  }

  private static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }
}
