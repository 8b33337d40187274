package io.casemap.james.internal.host;

import java.util.List;

/** Stops the start-up of a James whose insides the plugin does not know. */
final class UnsupportedJames extends IllegalStateException {
  static final List<String> SUPPORTED = List.of("3.8", "3.9");

  private static final long serialVersionUID = 1;

  /** The reason completes the sentence "This James ...". */
  UnsupportedJames(String reason) {
    super(
        "casemap supports Apache James "
            + String.join(" and ", SUPPORTED)
            + ", but this James "
            + reason);
  }
}
