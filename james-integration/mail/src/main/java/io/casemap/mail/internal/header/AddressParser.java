package io.casemap.mail.internal.header;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Makes what it can of any address list, in linear time. mime4j's parsers decode names with no way
 * back to the octets, and drop the comment that old mailers give as the name.
 */
public final class AddressParser {
  private static final Pattern DOUBLED_BRACKET = Pattern.compile(" ?<$");

  private final MailRules rules;
  private final List<Address> addresses = new ArrayList<>();

  private AddressParser(MailRules rules) {
    this.rules = rules;
  }

  /** Takes an unfolded value whose raw text is already in UTF-8, if it could be converted. */
  public static List<Address> parse(String value, MailRules rules) {
    AddressParser parser = new AddressParser(rules);
    List<Token> tokens = Tokenizer.tokenize(value);
    int start = 0;
    boolean inAngles = false;
    boolean inRoute = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.is("<") || token.is(">")) {
        inAngles = token.is("<");
        if (inAngles && endsWithAngleAddress(tokens.subList(start, i))) {
          parser.addMailbox(tokens.subList(start, i)); // The comma is missing.
          start = i;
        }
        inRoute = inAngles && i + 1 < tokens.size() && tokens.get(i + 1).is("@");
      } else if (token.is(":") && !inAngles) {
        parser.addGroup(tokens.subList(start, i));
        start = i + 1;
      } else if ((token.is(",") && !inRoute) || token.is(";")) {
        parser.addMailbox(tokens.subList(start, i));
        start = i + 1;
        inAngles = false;
      }
    }
    parser.addMailbox(tokens.subList(start, tokens.size()));
    return parser.addresses;
  }

  private static boolean endsWithAngleAddress(List<Token> tokens) {
    int size = tokens.size();
    return size > 2 && tokens.get(size - 1).is(">") && tokens.get(size - 3).is("@");
  }

  private void addGroup(List<Token> name) {
    addresses.add(
        new Address(
            Text.EMPTY, decode(Token.joinAsPhrase(name)), Text.EMPTY, true, AddressSyntax.INVALID));
  }

  private void addMailbox(List<Token> tokens) {
    int open = lastIndexOf(tokens, "<");
    int end = open + 1;
    while (end < tokens.size() && !tokens.get(end).is(">")) {
      end++;
    }
    int start = open >= 0 ? open + 1 : startOfBareAddress(tokens);
    List<Token> spec = tokens.subList(Math.min(start, end), end);
    spec = spec.subList(lastIndexOf(spec, ":") + 1, spec.size()); // Drops a source route.
    String name =
        DOUBLED_BRACKET
            .matcher(Token.joinAsPhrase(tokens.subList(0, open >= 0 ? open : start)))
            .replaceFirst("");
    if (name.isEmpty() && open < 0) {
      name =
          tokens.stream()
              .filter(t -> t.kind() == Token.Kind.COMMENT)
              .map(Token::text)
              .reduce("", (a, b) -> b.trim());
    }
    int at = lastIndexOf(spec, "@");
    Text localPart =
        at < 0 ? decode(Token.joinAsPhrase(spec)) : raw(Token.joinTightly(spec.subList(0, at)));
    Text domain = at < 0 ? Text.EMPTY : raw(domain(spec.subList(at + 1, spec.size())));
    if (open >= 0 || at >= 0 || localPart.octets().length > 0) {
      AddressSyntax syntax =
          AddressSyntax.of(
              tokens, open < 0 ? 0 : end - spec.size(), open < 0 ? tokens.size() : end);
      addresses.add(new Address(decode(name), localPart, domain, false, syntax));
    }
  }

  /** Where the address starts in "Ann Lee ann@example.org", which lacks its angle brackets. */
  private static int startOfBareAddress(List<Token> tokens) {
    String following = ".";
    int start = 0;
    for (int i = lastIndexOf(tokens, "@") - 1; i >= 0; i--) {
      Token token = tokens.get(i);
      if (token.kind() != Token.Kind.COMMENT) {
        if (tokens.get(i + 1).spaced()
            && !following.startsWith(".")
            && !token.text().endsWith(".")) {
          return start;
        }
        following = token.text();
        start = i;
      }
    }
    return 0;
  }

  /** Leaves out the words after the domain in "ann@example.org Ann Lee". */
  private static String domain(List<Token> tokens) {
    StringBuilder domain = new StringBuilder();
    for (Token token : tokens) {
      if (token.kind() != Token.Kind.COMMENT) {
        if (token.spaced()
            && !domain.isEmpty()
            && domain.charAt(domain.length() - 1) != '.'
            && !token.text().startsWith(".")) {
          break;
        }
        domain.append(token.text());
      }
    }
    return domain.toString();
  }

  private static int lastIndexOf(List<Token> tokens, String special) {
    int i = tokens.size() - 1;
    while (i >= 0 && !tokens.get(i).is(special)) {
      i--;
    }
    return i;
  }

  private Text decode(String phrase) {
    return HeaderDecoder.decode(phrase, List.of(UTF_8), rules);
  }

  private static Text raw(String octets) {
    return Text.convert(octets.getBytes(ISO_8859_1), List.of(UTF_8));
  }
}
