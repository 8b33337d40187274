package io.casemap.sieve.internal.regex;

import io.casemap.mail.internal.mime.Deadline;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * The time that one run may spend in re2j. Matching is linear, but a large pattern on a large body,
 * in rule after rule, could still hold up everyone's mail.
 */
public final class MatchClock {
  private static final int TICKS_PER_CHECK = 256;

  private final Duration allowed;
  private final Deadline deadline;
  private long spent;
  private long started;
  private int ticks;

  public MatchClock(Duration allowed, Deadline deadline) {
    this.allowed = allowed;
    this.deadline = deadline;
  }

  /** The deadline of the whole run, for other slow comparisons to check. */
  public Deadline deadline() {
    return deadline;
  }

  <T> T time(Supplier<T> matching) {
    started = System.nanoTime();
    try {
      check();
      return matching.get();
    } catch (StackOverflowError e) {
      throw ScriptException.tooCostly("a pattern is too complex");
    } finally {
      spent += System.nanoTime() - started;
    }
  }

  void tick() {
    if (++ticks % TICKS_PER_CHECK == 0) {
      check();
    }
  }

  void check() {
    deadline.check();
    if (spent + System.nanoTime() - started >= allowed.toNanos()) {
      throw ScriptException.tooCostly(
          "patterns took more than " + allowed.toSeconds() + " seconds");
    }
  }

  /** Wraps the chars so that the time limit is checked while re2j reads them. */
  CharSequence watching(CharSequence chars) {
    return new CharSequence() {
      @Override
      public int length() {
        return chars.length();
      }

      @Override
      public char charAt(int index) {
        tick();
        return chars.charAt(index);
      }

      @Override
      public CharSequence subSequence(int start, int end) {
        return chars.subSequence(start, end);
      }

      @Override
      public String toString() {
        return chars.toString();
      }
    };
  }
}
