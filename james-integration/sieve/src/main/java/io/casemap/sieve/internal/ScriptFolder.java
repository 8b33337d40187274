package io.casemap.sieve.internal;

import io.casemap.sieve.internal.syntax.ScriptNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Scripts for "include" as files. The script "spam" is spam.sieve, or else spam. */
public record ScriptFolder(Path folder) {
  /** A name that could lead out of the folder finds nothing. */
  public Optional<byte[]> read(String name) throws IOException {
    for (String fileName : List.of(name + ".sieve", name)) {
      Optional<Path> file = fileNamed(fileName).filter(Files::isRegularFile);
      if (file.isPresent()) {
        return Optional.of(Files.readAllBytes(file.get()));
      }
    }
    return Optional.empty();
  }

  private Optional<Path> fileNamed(String name) {
    try {
      return Optional.of(name).filter(ScriptNames::isValid).map(folder::resolve);
    } catch (InvalidPathException notInThisLocale) {
      return Optional.empty();
    }
  }
}
