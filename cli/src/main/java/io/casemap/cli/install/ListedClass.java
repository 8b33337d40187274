package io.casemap.cli.install;

import java.io.IOException;
import java.util.Optional;

/** A class of the plugin, in a list of a properties file. */
record ListedClass(String file, String key, String name, String purpose) implements Part {
  @Override
  public String byHand() {
    return "add " + name + " to " + key + ", after a comma if it has a value";
  }

  @Override
  public Optional<String> add(String text) throws IOException {
    return Optional.of(new PropertiesFile(text).withItem(key, name));
  }

  @Override
  public String remove(String text) throws IOException {
    return new PropertiesFile(text).withoutItem(key, name);
  }
}
