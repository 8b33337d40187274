package io.casemap.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.jsieve.exception.SieveException;
import org.apache.jsieve.parser.generated.ParseException;

/**
 * Any script is refused with its line, or runs, or fails as a script does. Nothing else happens.
 */
public final class ScriptFuzzer {
  /** The octets from 128 up stand for these, so that chance gets past the grammar. */
  private static final List<String> PIECES =
      List.of(
          "if header :regex 'subject' '",
          "if string :U :regex '${0}é' '",
          "if body :U :matches '",
          "if address :detail :matches 'to' '",
          "if date :zone '+0100' 'date' 'hour' '",
          "if hasflag :contains '",
          "if not mailboxexists '",
          "' { set 'a' '${1}${a}'; }",
          "' {}",
          "set :upperfirst :quotewildcard 'a' '",
          "addflag '",
          "fileinto :copy :flags '${a}' '",
          "redirect '",
          "include :optional '",
          "global '",
          "vacation :mime '\n",
          "';",
          "return;",
          "reject TEXT:\n",
          "\n.\n;",
          "if size :over 3g {}",
          "/*",
          "*/",
          "${",
          "(.*)",
          "[^é-я]",
          "{2,9}",
          "[[:alpha:]]",
          "\\\\b",
          "\\u",
          "한",
          "\u0301");

  private ScriptFuzzer() {}

  public static void fuzzerTestOneInput(byte[] octets) {
    StringBuilder script = new StringBuilder(Scripts.REQUIRE_ALL);
    for (byte octet : octets) {
      script.append(octet < 0 ? PIECES.get((octet & 0x7F) % PIECES.size()) : (char) octet);
    }
    String written =
        script.toString().replace(":U", ":comparator 'i;unicode-casemap'").replace('\'', '"');
    SieveMessage message =
        Scripts.message(
            "To: a+é@b.c\r\nSubject: Счёт 한\r\nDate: 1 Jan 2024 10:00 +0100\r\n\r\nßody");
    try {
      Scripts.FACTORY.interpret(message, Scripts.utf8(written));
      assertThat(message.getActions()).isNotEmpty();

    } catch (ParseException e) {
      assertThat(e).hasMessageStartingWith("line ");
    } catch (SieveException e) {
      assertThat(e).hasMessageContaining(" Line ");
    }
  }
}
