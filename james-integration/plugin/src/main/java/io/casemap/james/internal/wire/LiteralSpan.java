package io.casemap.james.internal.wire;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a literal's octets lie in a whole IMAP or ManageSieve command. */
public record LiteralSpan(int start, int end) {
  private static final Pattern ANNOUNCEMENT = Pattern.compile("\\{(\\d{1,9})\\+?}\r?\n");

  /**
   * The literal announced at {@code index}, or null if there is none or the command is too short.
   */
  public static @Nullable LiteralSpan at(CharSequence command, int index) {
    Matcher announcement = ANNOUNCEMENT.matcher(command).region(index, command.length());
    if (!announcement.lookingAt()) {
      return null;
    }
    int end = announcement.end() + Integer.parseInt(announcement.group(1));
    return end <= command.length() ? new LiteralSpan(announcement.end(), end) : null;
  }
}
