package io.casemap.sieve.internal.commands;

import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Definition;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.compile.Signature;
import io.casemap.sieve.internal.compile.Tag;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Field;
import io.casemap.sieve.internal.run.RecordKey;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.run.Tracer;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The duplicate test, RFC 7352. A run only lists the keys, and its delivery records them. */
public final class Duplicate {
  private static final String SOURCE = "of :header and :uniqueid";
  private static final Duration DEFAULT_PERIOD = Duration.ofDays(7);
  private static final Duration LONGEST_PERIOD = Duration.ofDays(90);

  /** Each costs the host a look-up and a record. */
  private static final int MOST_KEYS = 64;

  public static final Definition<Condition> TEST =
      Definition.test(
          "duplicate",
          "duplicate",
          Signature.EMPTY.with(
              Tag.of(":handle").taking(Tag.Value.STRING),
              Tag.of(":header").in(SOURCE).taking(Tag.Value.STRING),
              Tag.of(":uniqueid").in(SOURCE).taking(Tag.Value.STRING),
              Tag.of(":seconds").taking(Tag.Value.NUMBER),
              Tag.of(":last")),
          Duplicate::compile);

  /** The host's answers, so that equal tests of one run agree whatever other deliveries record. */
  private static final Run.Finding<Map<String, Boolean>> ANSWERS = run -> new HashMap<>();

  private Duplicate() {}

  private static Condition compile(Call call) throws ScriptException {
    Operand<Optional<String>> handle = call.optionalOperand(":handle");
    Operand<Optional<String>> uniqueId = call.optionalOperand(":uniqueid");
    Operand<String> field = call.operand(call.string(":header").orElse("Message-ID"));
    Pitfalls.inFieldNames(call, call.strings(":header"));
    Duration period =
        Collections.min(
            List.of(
                call.number(":seconds").map(Duration::ofSeconds).orElse(DEFAULT_PERIOD),
                LONGEST_PERIOD));
    boolean renews = call.has(":last");
    return run -> {
      Optional<Text> given = uniqueId.in(run).map(Text::of);
      Optional<Text> id = given.isPresent() ? given : idIn(field.in(run), run);
      Tracer tracer = run.tracer();
      if (tracer != null) {
        tracer.missed("", id.stream().toList());
      }
      if (id.isEmpty() || period.isZero()) {
        return false;
      }
      String key = RecordKey.of(List.of(handle.in(run), id.map(Text::octetString)));
      boolean seen = wasSeen(key, run);
      if (!seen || renews) {
        run.seen().put(key, period);
      }
      return seen;
    };
  }

  /** An empty field gives no id, or all messages with one would be duplicates of each other. */
  private static Optional<Text> idIn(String name, Run run) throws IOException {
    List<Field> fields = run.header().named(name);
    Text value = fields.isEmpty() ? Text.EMPTY : run.mail().message().decode(fields.get(0).value());
    return Optional.of(value.withOctets(value.octetString().trim()))
        .filter(id -> id.octets().length > 0);
  }

  private static boolean wasSeen(String key, Run run) throws IOException, ScriptException {
    Map<String, Boolean> answers = run.once(ANSWERS);
    Boolean seen = answers.get(key);
    if (seen == null) {
      if (answers.size() == MOST_KEYS) {
        throw new ScriptException(
            "a run can test at most " + MOST_KEYS + " different ids for duplicates");
      }
      seen = run.mail().account().hasSeen(key);
      answers.put(key, seen);
    }
    return seen;
  }
}
