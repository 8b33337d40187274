package io.casemap.sieve.internal.run;

import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.search.BodyParts;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The MIME parts of a run's message, and the loops over them (RFC 5703 section 3). */
public final class Parts {
  public static final int DEEPEST_LOOP = 4;

  /** A part counts each time that a loop or an :anychild comes to it. */
  private static final int MOST_VISITS = 1_000_000;

  private static final int OUTSIDE_LOOPS = -1;

  private record Part(Fields header, int depth) {}

  private final Run run;

  /** Depth first, so that the descendants of a part follow it. The first is the message. */
  private final List<Part> parts = new ArrayList<>();

  private int current = OUTSIDE_LOOPS;
  private int loops;
  private int visits;

  Parts(Run run) {
    this.run = run;
  }

  /** The number of the current part in the order of the walk. */
  public int current() {
    return Math.max(current, 0);
  }

  /** The header of the current part, and if asked for, those of all parts within it. */
  public List<Fields> headers(boolean withDescendants) throws IOException {
    if (!withDescendants) {
      return List.of(current() == 0 ? run.header() : parts.get(current).header);
    }
    int end = endOf(current());
    visit(end - current());
    return parts.subList(current(), end).stream().map(Part::header).toList();
  }

  /** The outermost loop starts with the message itself, and any other within the current part. */
  public void forEach(Command body) throws IOException {
    if (loops == DEEPEST_LOOP) {
      throw tooDeep();
    }
    int outer = current;
    int end = endOf(current());
    loops++;
    try {
      for (int part = outer + 1; part < end; part++) {
        visit(1);
        current = part;
        body.execute(run);
      }
    } finally {
      loops--;
      current = outer;
    }
  }

  public static ScriptException tooDeep() {
    return new ScriptException("loops are nested more than " + DEEPEST_LOOP + " deep");
  }

  private void visit(int count) {
    run.mail().message().deadline().check();
    visits += count;
    if (visits > MOST_VISITS) {
      throw new ScriptException("a run can visit MIME parts at most " + MOST_VISITS + " times");
    }
  }

  /** The number after the last descendant of a part. */
  private int endOf(int part) throws IOException {
    if (parts.isEmpty()) {
      read();
    }
    int end = part + 1;
    while (end < parts.size() && parts.get(end).depth > parts.get(part).depth) {
      end++;
    }
    return end;
  }

  private void read() throws IOException {
    MailMessage message = run.wholeMessage();
    parts.add(new Part(run.header(), 0));
    if (!BodyParts.visitPartHeaders(
        message, (header, depth) -> parts.add(new Part(new Fields(header, message), depth)))) {
      throw new ScriptException(
          "the message is past a limit on MIME parts, their depth or the size of a header");
    }
  }
}
