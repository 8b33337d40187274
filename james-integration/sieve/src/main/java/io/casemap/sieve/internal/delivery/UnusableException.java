package io.casemap.sieve.internal.delivery;

/** An action cannot be carried out as the script wrote it. The message is for the script's user. */
final class UnusableException extends Exception {
  private static final long serialVersionUID = 1;

  UnusableException(String reason) {
    super(reason);
  }
}
