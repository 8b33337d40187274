package io.casemap.cli.install;

import java.io.IOException;

/** A configuration that cannot be edited without guessing what its author meant. */
final class NotUnderstood extends IOException {
  private static final long serialVersionUID = 1;

  NotUnderstood(String reason) {
    super(reason);
  }
}
