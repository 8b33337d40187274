package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.run.Command;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** jSieve's own extension, with which a script writes to the server's log. */
final class Log {
  /** Where jSieve logs, so that an admin's log settings still hold. */
  private static final String LOGGER = "org.apache.jsieve.commands.extensions.Log";

  private Log() {}

  static Command compile(Call call) {
    Operand<String> message =
        call.operand(call.strings(0), text -> text.get(0).replaceAll("\\p{Cc}", " "));
    Logger logger = LoggerFactory.getLogger(LOGGER);
    Consumer<String> level =
        switch (call.choice("level", ":info")) {
          case ":fatal", ":error" -> logger::error;
          case ":warn" -> logger::warn;
          case ":debug" -> logger::debug;
          case ":trace" -> logger::trace;
          default -> logger::info;
        };
    return run -> level.accept(message.in(run));
  }
}
