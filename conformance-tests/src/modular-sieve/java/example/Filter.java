package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.sieve.CasemapSieve;
import io.casemap.sieve.SieveMessage;
import java.io.ByteArrayInputStream;
import org.apache.jsieve.mail.ActionFileInto;

/** Runs a script that needs every library: HTML, a transfer encoding and a regular expression. */
public final class Filter {
  private static final String MAIL =
      """
      Subject: Trip 42
      Content-Type: multipart/alternative; boundary=b

      --b
      Content-Type: text/html
      Content-Transfer-Encoding: quoted-printable

      <p>K&ouml;l=6E</p>
      --b--
      """;
  private static final String SCRIPT =
      """
      require ["body", "comparator-i;unicode-casemap", "fileinto", "regex", "variables"];
      if allof (body :comparator "i;unicode-casemap" :contains "KÖLN",
                header :regex "subject" "[0-9]+") { fileinto "${0}"; }
      """;

  private Filter() {}

  public static void main(String[] arguments) throws Exception {
    SieveMessage message = new SieveMessage(MAIL.getBytes(UTF_8), "", "me@example.org");
    CasemapSieve.factory().interpret(message, new ByteArrayInputStream(SCRIPT.getBytes(UTF_8)));
    System.out.println(((ActionFileInto) message.getActions().get(0)).getDestination());
  }
}
