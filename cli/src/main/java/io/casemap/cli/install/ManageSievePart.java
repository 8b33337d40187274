package io.casemap.cli.install;

import io.casemap.cli.install.XmlFile.Element;
import java.io.IOException;
import java.util.Optional;

/** Hands the ManageSieve listeners that are on to the plugin. Those that are off stay off. */
record ManageSievePart() implements Part {
  private static final String LISTENER = "managesieveserver";
  private static final String ENABLED = "enabled";
  private static final String MARK = "casemap";

  @Override
  public String file() {
    return "managesieveserver.xml";
  }

  @Override
  public String purpose() {
    return "ManageSieve";
  }

  @Override
  public String byHand() {
    return "give each listener that is to be on enabled=\"false\" casemap=\"true\"";
  }

  @Override
  public Optional<String> add(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    boolean anyOn = false;
    for (Element listener : xml.root().children(LISTENER)) {
      boolean enabled = listener.flag(ENABLED, true);
      boolean marked = listener.flag(MARK, false);
      if (enabled) {
        listener.set(ENABLED, "false");
      }
      if (enabled && !marked) {
        listener.set(MARK, "true");
      }
      anyOn |= enabled || marked;
    }
    return anyOn ? Optional.of(xml.edited()) : Optional.empty();
  }

  @Override
  public String remove(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    for (Element listener : xml.root().children(LISTENER)) {
      if (listener.flag(MARK, false)) {
        listener.set(ENABLED, "true");
        listener.unset(MARK);
      }
    }
    return xml.edited();
  }
}
