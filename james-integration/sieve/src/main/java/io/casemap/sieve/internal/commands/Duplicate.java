package io.casemap.sieve.internal.commands;

import io.casemap.mail.internal.text.Text;
import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.run.Condition;
import io.casemap.sieve.internal.run.Field;
import io.casemap.sieve.internal.run.RecordKey;
import io.casemap.sieve.internal.run.Run;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The duplicate test, RFC 7352. A run only lists the keys, and its delivery records them. */
final class Duplicate {
  private static final Duration DEFAULT_PERIOD = Duration.ofDays(7);
  private static final Duration LONGEST_PERIOD = Duration.ofDays(90);

  /** Each costs the host a look-up and a record. */
  private static final int MOST_KEYS = 64;

  /** The host's answers, so that equal tests of one run agree whatever other deliveries record. */
  private static final Run.Finding<Map<String, Boolean>> ANSWERS = run -> new HashMap<>();

  private Duplicate() {}

  static Condition compile(Call call) {
    Operand<Optional<String>> handle = call.optionalOperand(":handle");
    Operand<Optional<String>> uniqueId = call.optionalOperand(":uniqueid");
    Operand<String> field = call.operand(call.string(":header").orElse("Message-ID"));
    Pitfalls.inFieldNames(call, call.strings(":header"));
    Duration asked = call.number(":seconds").map(Duration::ofSeconds).orElse(DEFAULT_PERIOD);
    Duration period = Collections.min(List.of(asked, LONGEST_PERIOD));
    boolean renews = call.has(":last");
    return run -> {
      Optional<Text> given = uniqueId.in(run).map(Text::of);
      Optional<Text> id = given.isPresent() ? given : idIn(field.in(run), run);
      run.tracer().missed("", id.stream().toList());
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

  private static boolean wasSeen(String key, Run run) throws IOException {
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
