package io.casemap.sieve.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.header.Header;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.delivery.RedirectTrail;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.run.Field;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.james.mime4j.codec.EncoderUtil;
import org.apache.james.mime4j.util.MimeUtil;

/** The commands addheader and deleteheader, RFC 5293. */
final class EditHeader {
  private static final int LONGEST_NAME = 900;

  /** Servers detect mail loops by these fields. Section 6 forbids deleting the first two. */
  private static final List<String> PROTECTED =
      List.of("Received", "Auto-Submitted", RedirectTrail.FIELD);

  /** Control characters and the indent after them, since a value may already be folded. */
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}&&[^\t]]++[ \t]*+");

  /** A word that is not ASCII, or is too long for a line. */
  private static final Pattern NEEDS_ENCODING =
      Pattern.compile("(?<![^ \t])(?:[^ \t]{900}|[!-~]*+[^ \t])[^ \t]*+");

  private EditHeader() {}

  static Command add(Call call) {
    Operand<String> name = call.operand(call.strings(0), EditHeader::checkedName);
    Operand<String> value = call.operand(call.string(1));
    boolean last = call.has(":last");
    return run -> run.header().add(field(name.in(run), value.in(run)), last);
  }

  static Command delete(Call call) {
    Operand<String> name = call.operand(call.strings(0), EditHeader::checkedName);
    String written = call.string(0);
    if (isProtected(written)) {
      call.warn(
          "\"" + written + "\" cannot be deleted, since it stops mail loops. Remove this command.");
    }
    FieldSelection fields = new FieldSelection(call, call.strings(0));
    call.check(!call.has(":count"), "cannot be used with :count");
    Optional<Comparison> patterns =
        call.lastStrings().isEmpty() ? Optional.empty() : Optional.of(new Comparison(call));
    return run -> {
      if (isProtected(name.in(run))) {
        return;
      }
      List<Field> doomed = new ArrayList<>();
      for (Field field : fields.in(run)) {
        if (patterns.isEmpty()
            || patterns.get().matchesAny(run, field.as(Headers.viewFor(patterns.get())))) {
          doomed.add(field);
        }
      }
      run.header().delete(doomed);
    };
  }

  private static boolean isProtected(String name) {
    return PROTECTED.stream().anyMatch(name::equalsIgnoreCase);
  }

  private static String checkedName(List<String> written) {
    String name = written.get(0);
    if (!FieldSelection.isName(name) || name.length() > LONGEST_NAME) {
      throw new ScriptException("\"" + name + "\" is not the name of a header field");
    }
    return name;
  }

  /**
   * The value becomes one line, so that it cannot add a field. Words are only encoded from the
   * first to the last that needs it, so an address after a name stays an address.
   */
  private static Header.Field field(String name, String value) {
    String line = CONTROLS.matcher(value).replaceAll(" ").strip();
    List<MatchResult> words = NEEDS_ENCODING.matcher(line).results().toList();
    if (!words.isEmpty()) {
      int start = words.get(0).start();
      int end = words.get(words.size() - 1).end();
      line =
          line.substring(0, start)
              + EncoderUtil.encodeEncodedWord(
                  line.substring(start, end), EncoderUtil.Usage.WORD_ENTITY, 0, UTF_8, null)
              + line.substring(end);
    }
    return new Header.Field(
        name, MimeUtil.fold(name + ": " + line, 0).substring(name.length() + 1));
  }
}
