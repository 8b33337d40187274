package io.casemap.sieve.internal.words;

import io.casemap.sieve.internal.delivery.MimeEntity;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Word;
import io.casemap.sieve.internal.syntax.Call;
import io.casemap.sieve.internal.syntax.Signature;
import io.casemap.sieve.internal.syntax.Tag;
import io.casemap.sieve.internal.syntax.VariableNames;
import java.util.List;
import org.apache.jsieve.CommandStateManager;
import org.apache.jsieve.exception.SyntaxException;
import org.apache.jsieve.mail.optional.ActionVacation;
import org.jspecify.annotations.Nullable;

/** RFC 5230. jSieve's takes whatever follows :mime for the reason, even if that is a tag. */
public final class Vacation {
  public static final Word<Word.Effect> COMMAND =
      Word.command(
          "vacation",
          "",
          Signature.EMPTY
              .with(
                  Tag.of(":days").taking(Tag.Value.NUMBER),
                  Tag.of(":subject").taking(Tag.Value.STRING),
                  Tag.of(":from").taking(Tag.Value.STRING),
                  Tag.of(":addresses").taking(Tag.Value.STRINGS),
                  Tag.of(":handle").taking(Tag.Value.STRING),
                  Tag.of(":mime"))
              .string("a reason")
              .loosely(),
          Vacation::compile);

  private Vacation() {}

  private static Word.Effect compile(Call call) throws SyntaxException {
    String reason = call.string(0);
    if (call.has(":mime") && call.scope().isUpload() && !MimeEntity.of(reason).isValid()) {
      throw new SyntaxException(MimeEntity.RULE);
    }
    return run -> {
      Actions.begin(run, false);
      CommandStateManager state = run.context().getCommandStateManager();
      if (state.getVacationProcessed()) {
        throw run.context()
            .getCoordinate()
            .commandException("A script can run only one \"vacation\".");
      }
      state.setVacationProcessed(true);
      run.mail()
          .addAction(
              ActionVacation.builder()
                  .duration(call.number(":days").orElse(null))
                  .subject(expand(call, ":subject", run))
                  .from(expand(call, ":from", run))
                  .addresses(run.expand(call.strings(":addresses")))
                  .handle(call.has(":handle") ? expand(call, ":handle", run) : impliedHandle(call))
                  .mime(call.has(":mime") ? expandEntity(reason, run) : null)
                  .reason(call.has(":mime") ? null : run.expand(reason))
                  .build());
    };
  }

  private static @Nullable String expand(Call call, String tag, Run run) throws SyntaxException {
    return call.has(tag) ? run.expand(call.strings(tag)).get(0) : null;
  }

  /** Section 4.2: responses are told apart before their variables are expanded. */
  private static @Nullable String impliedHandle(Call call) {
    List<String> parts =
        List.of(
            call.string(":subject").orElse(""), call.string(":from").orElse(""), call.string(0));
    return parts.stream().allMatch(call.scope()::isConstant)
        ? null
        : call.has(":mime") + "\0" + String.join("\0", parts);
  }

  /** A value can neither add a field nor end the header, unless it is the whole entity. */
  private static String expandEntity(String written, Run run) throws SyntaxException {
    if (VariableNames.REFERENCE.matcher(written).matches()) {
      return run.expand(written);
    }
    MimeEntity entity = MimeEntity.of(written);
    return run.expand(entity.header(), value -> value.replaceAll("\\p{Cntrl}", " "))
        + "\r\n"
        + run.expand(entity.content());
  }
}
