package io.casemap.sieve.internal.syntax;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A fault of a script, found while it is compiled or while it runs. The message is for its author.
 * It is unchecked because it has to pass through re2j, and through the walk of a message.
 */
public final class ScriptException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong, as far as callers tell faults apart. */
  public enum Kind {
    INVALID,
    /** Something that an extension which we lack, or which was not required, might provide. */
    UNKNOWN,
    /** Two actions that exclude each other. */
    CONFLICT,
    /** More memory or time than a script may take. */
    TOO_COSTLY
  }

  private final Kind kind;
  private final String reason;
  private final transient @Nullable Location location;

  public ScriptException(String reason) {
    this(Kind.INVALID, reason);
  }

  public ScriptException(Kind kind, String reason) {
    this(kind, reason, null, null);
  }

  public ScriptException(String reason, Throwable cause) {
    this(Kind.INVALID, reason, null, cause);
  }

  private ScriptException(
      Kind kind, String reason, @Nullable Location location, @Nullable Throwable cause) {
    // Programs keep their faults, and a stack trace would outweigh the rest.
    super(
        location == null ? reason : "line " + location.line() + ": " + reason, cause, false, false);
    this.kind = kind;
    this.reason = reason;
    this.location = location;
  }

  public static ScriptException unknown(String reason) {
    return new ScriptException(Kind.UNKNOWN, reason);
  }

  public static ScriptException tooCostly(String reason) {
    return new ScriptException(Kind.TOO_COSTLY, reason);
  }

  /** The same fault with a location. One that it already has is kept, since it is more exact. */
  public ScriptException at(Location where) {
    return location == null ? new ScriptException(kind, reason, where, getCause()) : this;
  }

  public Kind kind() {
    return kind;
  }

  /** The message without its line. */
  public String reason() {
    return reason;
  }

  public Optional<Location> location() {
    return Optional.ofNullable(location);
  }
}
