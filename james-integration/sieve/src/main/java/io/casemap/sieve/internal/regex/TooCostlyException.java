package io.casemap.sieve.internal.regex;

/** Fails the script. It is unchecked because it has to pass through re2j. */
public final class TooCostlyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  TooCostlyException(String reason) {
    super(reason);
  }
}
