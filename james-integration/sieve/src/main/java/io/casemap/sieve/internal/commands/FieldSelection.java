package io.casemap.sieve.internal.commands;

import io.casemap.sieve.internal.compile.Call;
import io.casemap.sieve.internal.compile.Operand;
import io.casemap.sieve.internal.run.Field;
import io.casemap.sieve.internal.run.Fields;
import io.casemap.sieve.internal.run.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The header fields that a test looks at: by name, by :index (RFC 5260) and by :mime (RFC 5703).
 */
final class FieldSelection {
  private final Operand<List<String>> names;
  private final boolean mime;
  private final boolean anyChild;
  private final boolean fromLast;

  /** Counts from 1. It is 0 for all fields. */
  private final int index;

  FieldSelection(Call call, List<String> written) {
    names = call.operand(written);
    mime = call.has(":mime");
    anyChild = call.has(":anychild");
    fromLast = call.has(":last");
    index = call.number(":index").orElse(0);
    call.check(mime || !anyChild, "needs :mime for :anychild");
    call.check(call.has(":index") || !fromLast, "needs :index for :last");
    call.check(index > 0 || !call.has(":index"), "counts :index from 1");
    Pitfalls.inFieldNames(call, written);
  }

  /** RFC 5322 section 3.6.8. */
  static boolean isName(String name) {
    return !name.isEmpty() && name.chars().allMatch(c -> c > ' ' && c < 0x7F && c != ':');
  }

  /** Whether these are simply all fields of their names in the message's own header. */
  boolean isPlain() {
    return !mime && index == 0;
  }

  List<String> names(Run run) {
    return names.in(run);
  }

  List<Fields> headers(Run run) throws IOException {
    return mime ? run.parts().headers(anyChild) : List.of(run.header());
  }

  /** All that a view reads in the fields. */
  <T> List<T> read(Run run, Field.View<List<T>> view) throws IOException {
    List<T> all = new ArrayList<>();
    for (Field field : in(run)) {
      all.addAll(field.as(view));
    }
    return all;
  }

  List<Field> in(Run run) throws IOException {
    List<String> wanted = names.in(run);
    if (isPlain() && wanted.size() == 1) {
      return run.header().named(wanted.get(0));
    }
    List<Field> fields = new ArrayList<>();
    for (Fields header : headers(run)) {
      for (String name : wanted) {
        fields.addAll(header.named(name));
      }
    }
    if (index == 0) {
      return fields;
    }
    return index > fields.size()
        ? List.of()
        : List.of(fields.get(fromLast ? fields.size() - index : index - 1));
  }
}
