package io.casemap.cli.install;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lines with their ends, so that joining them gives the text again. */
final class Lines {
  private static final Pattern END = Pattern.compile("\r\n|\n|\r");
  private static final Pattern LINE = Pattern.compile("[^\r\n]*(\r\n|\n|\r)|[^\r\n]+");

  private Lines() {}

  static List<String> of(String text) {
    return LINE.matcher(text).results().map(MatchResult::group).toList();
  }

  /** The line end that the text uses. */
  static String endIn(String text) {
    Matcher end = END.matcher(text);
    return end.find() ? end.group() : "\n";
  }

  static boolean isEnded(String text) {
    return text.isEmpty() || text.endsWith("\n") || text.endsWith("\r");
  }

  /** Where the line starts that holds this offset. */
  static int start(String text, int offset) {
    return Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
  }
}
