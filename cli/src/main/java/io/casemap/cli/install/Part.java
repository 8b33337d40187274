package io.casemap.cli.install;

import java.io.IOException;
import java.util.Optional;

/** One of the edits of docs/james.md. Adding or removing it twice is the same as once. */
interface Part {
  /** Its name in conf/. */
  String file();

  String purpose();

  /** The edit in words. */
  String byHand();

  /**
   * The file's text with the edit, or empty if the file has nothing that the edit applies to.
   *
   * @throws NotUnderstood if that cannot be told
   */
  Optional<String> add(String text) throws IOException;

  String remove(String text) throws IOException;
}
