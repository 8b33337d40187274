package io.casemap.mail.internal.header;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How well an entry of an address list keeps to RFC 5322 section 3.4, before the parser mends it.
 */
public enum AddressSyntax {
  INVALID,

  /** Its dots may be anywhere in the local part, since some providers have given out such names. */
  VALID,

  /**
   * Also fit for an SMTP envelope: in ASCII, and with nothing around it but a name and comments.
   */
  DELIVERABLE;

  private static final Pattern DOT_ATOM = dotted("[\\w!#$%&'*+/=?^`{|}~-]++");
  private static final Pattern QUOTABLE = Pattern.compile("[ -~]++");
  private static final Pattern HOST_NAME = dotted("[\\w-]++");
  private static final Pattern ADDRESS_LITERAL = Pattern.compile("\\[[\\w.:]++\\]");

  private static Pattern dotted(String word) {
    return Pattern.compile(word + "(?:\\." + word + ")*+");
  }

  /** Judges the tokens of one entry. Its address lies from {@code start} up to {@code end}. */
  static AddressSyntax of(List<Token> entry, int start, int end) {
    List<Token> spec = withoutComments(entry.subList(start, end));
    int at = -1;
    for (int i = 0; i < spec.size(); i++) {
      Token token = spec.get(i);
      if (token.kind() == Token.Kind.SPECIAL && (at >= 0 || !token.is("@"))) {
        return INVALID;
      }
      at = token.is("@") ? i : at;
      if (i > 0 && token.spaced() && !mayBeParted(spec.get(i - 1), token)) {
        return INVALID;
      }
    }
    List<Token> local = spec.subList(0, Math.max(at, 0));
    List<Token> labels = spec.subList(at + 1, spec.size());
    String localPart = Token.joinTightly(local);
    String domain = Token.joinTightly(labels);
    if (localPart.isEmpty()
        || domain.isEmpty()
        || domain.startsWith(".")
        || domain.endsWith(".")
        || domain.contains("..")) {
      return INVALID;
    }
    boolean plainLocal =
        isUnquoted(local)
            ? DOT_ATOM.matcher(localPart).matches()
            : (local.size() == 1 && QUOTABLE.matcher(localPart).matches());
    boolean plainDomain =
        isUnquoted(labels)
            && (HOST_NAME.matcher(domain).matches() || ADDRESS_LITERAL.matcher(domain).matches());
    return plainLocal && plainDomain && standsAlone(entry, start, end) ? DELIVERABLE : VALID;
  }

  /** White space can stand beside a dot and beside the "@". */
  private static boolean mayBeParted(Token left, Token right) {
    return left.is("@")
        || right.is("@")
        || left.text().endsWith(".")
        || right.text().startsWith(".");
  }

  /** Whether the address is the whole entry, or lies in brackets that only a name precedes. */
  private static boolean standsAlone(List<Token> entry, int start, int end) {
    List<Token> after = withoutComments(entry.subList(end, entry.size()));
    if (start == 0) {
      return after.isEmpty();
    }
    for (Token token : entry.subList(0, start - 1)) {
      if (token.is("<") || token.is(">") || token.is("@")) {
        return false;
      }
    }
    return entry.get(start - 1).is("<") && after.size() == 1;
  }

  private static boolean isUnquoted(List<Token> tokens) {
    for (Token token : tokens) {
      if (token.kind() == Token.Kind.QUOTED) {
        return false;
      }
    }
    return true;
  }

  private static List<Token> withoutComments(List<Token> tokens) {
    List<Token> rest = new ArrayList<>(tokens);
    rest.removeIf(token -> token.kind() == Token.Kind.COMMENT);
    return rest;
  }

  /** Writes a local part as an envelope has it. */
  static String quoteIfNeeded(String localPart) {
    return DOT_ATOM.matcher(localPart).matches()
        ? localPart
        : '"' + localPart.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
