package io.casemap.mail.internal.header;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads Message-ID, In-Reply-To and References. */
public final class MessageIds {

  private static final Pattern BARE = Pattern.compile(" *+[^\\s<>@,]++@[^\\s<>,]++ *+");

  private MessageIds() {}

  /**
   * The valid ids in a value, without brackets, quoting or white space (RFC 5256 section 3). An id
   * needs no brackets if it is the whole value.
   */
  public static List<String> parse(String value) {
    List<String> ids = new ArrayList<>();
    List<Token> tokens = Tokenizer.tokenize(value);
    int open = -1;
    boolean hasAt = false;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.is("<")) {
        open = i;
        hasAt = false;
      } else if (token.is("@")) {
        hasAt = true;
      } else if (token.is(">")) {
        if (open >= 0 && hasAt) {
          ids.add(Token.joinTightly(tokens.subList(open + 1, i)));
        }
        open = -1;
      }
    }
    return ids.isEmpty() && BARE.matcher(value).matches() ? List.of(value.trim()) : ids;
  }
}
