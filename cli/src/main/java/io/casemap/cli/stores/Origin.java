package io.casemap.cli.stores;

import io.casemap.cli.terminal.JsonObject;

/**
 * Where a message was found.
 *
 * @param file for an entry of an archive, {@code ARCHIVE!/ENTRY}
 * @param folder as its mail program names it, with {@code /} between levels
 * @param isOnlyFile whether the user named this file and no other, so that output need not name it
 */
public record Origin(String file, String folder, boolean isOnlyFile) {
  /** The fields with which the JSON of each message starts. */
  public JsonObject asJson(int number) {
    return new JsonObject().put("number", number).put("file", file).put("folder", folder);
  }

  @Override
  public String toString() {
    return folder.isEmpty() ? file : folder + ": " + file;
  }
}
