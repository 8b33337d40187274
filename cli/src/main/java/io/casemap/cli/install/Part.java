package io.casemap.cli.install;

import java.io.IOException;
import java.util.Optional;

/**
 * One of the edits of docs/james.md. Adding or removing it twice is the same as once.
 *
 * @param file its name in conf/
 * @param byHand the edit in words
 * @param addition gives nothing if the file has nothing that the edit applies to
 */
record Part(
    String file,
    String purpose,
    String byHand,
    Edit<Optional<String>> addition,
    Edit<String> removal) {
  /** Takes the file's text. It throws {@link NotUnderstood} if it would have to guess. */
  interface Edit<T> {
    T of(String text) throws IOException;
  }
}
