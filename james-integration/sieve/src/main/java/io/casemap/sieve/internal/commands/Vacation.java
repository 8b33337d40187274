package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.delivery.MimeEntity;
import io.casemap.sieve.internal.run.Action;
import io.casemap.sieve.internal.run.Command;
import io.casemap.sieve.internal.syntax.VariableNames;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** RFC 5230, with :seconds of RFC 6131. */
final class Vacation {
  private static final int DEFAULT_DAYS = 7;

  private Vacation() {}

  static Command compile(Call call) {
    call.check(!call.has(":days") || !call.has(":seconds"), "takes only one of :days and :seconds");
    String written = call.string(0);
    boolean mime = call.has(":mime");
    if (mime && !MimeEntity.of(written).isValid()) {
      call.refuseUpload(MimeEntity.RULE);
    }
    Duration period =
        call.number(":seconds")
            .map(Duration::ofSeconds)
            .orElse(Duration.ofDays(Math.max(1, call.number(":days").orElse(DEFAULT_DAYS))));
    Operand<Optional<String>> subject = call.optionalOperand(":subject");
    Operand<Optional<String>> from = call.optionalOperand(":from");
    Operand<List<String>> addresses = call.operand(call.strings(":addresses"));
    Optional<String> impliedHandle = impliedHandle(call);
    Operand<Optional<String>> handle =
        call.has(":handle") ? call.optionalOperand(":handle") : run -> impliedHandle;
    Operand<String> reason = mime ? entity(call, written) : call.operand(written);
    return run ->
        run.actions()
            .take(
                new Action.Vacation(
                    period,
                    subject.in(run),
                    from.in(run),
                    addresses.in(run),
                    handle.in(run),
                    mime,
                    reason.in(run),
                    run.edits()),
                false);
  }

  /** Section 4.2: responses are told apart before their variables are expanded. */
  private static Optional<String> impliedHandle(Call call) {
    List<String> parts =
        List.of(
            call.string(":subject").orElse(""), call.string(":from").orElse(""), call.string(0));
    return parts.stream().allMatch(call.scope()::isConstant)
        ? Optional.empty()
        : Optional.of(call.has(":mime") + "\0" + String.join("\0", parts));
  }

  /**
   * Expands variables in a :mime reason so that their values cannot add a field or end the header.
   * A reason that is just one variable is taken as it is.
   */
  private static Operand<String> entity(Call call, String written) {
    if (VariableNames.REFERENCE.matcher(written).matches()) {
      return call.operand(written);
    }
    MimeEntity entity = MimeEntity.of(written);
    Operand<String> header =
        call.scope().isConstant(entity.header())
            ? run -> entity.header()
            : run ->
                run.variables()
                    .expand(entity.header(), value -> value.replaceAll("\\p{Cntrl}", " "));
    Operand<String> content = call.operand(entity.content());
    return run -> header.in(run) + "\r\n" + content.in(run);
  }
}
