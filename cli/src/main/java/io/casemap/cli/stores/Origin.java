package io.casemap.cli.stores;

/**
 * Where a message was found.
 *
 * @param file for an entry of an archive, {@code ARCHIVE!/ENTRY}
 * @param folder as its mail program names it, with {@code /} between levels
 * @param obvious whether the user named this file and no other
 */
public record Origin(String file, String folder, boolean obvious) {
  @Override
  public String toString() {
    return folder.isEmpty() ? file : folder + ": " + file;
  }
}
