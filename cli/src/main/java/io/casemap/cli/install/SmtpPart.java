package io.casemap.cli.install;

import io.casemap.cli.install.XmlFile.Element;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Adds the hook that keeps 8-bit header text for Sieve to each SMTP listener. */
record SmtpPart() implements Part {
  private static final String OURS = "io.casemap.james.CasemapSmtpHook";
  private static final String LINE = "<handler class=\"" + OURS + "\"/>";

  @Override
  public String file() {
    return "smtpserver.xml";
  }

  @Override
  public String purpose() {
    return "8-bit headers for Sieve";
  }

  @Override
  public String byHand() {
    return "put " + LINE + " first in the <handlerchain> of each listener";
  }

  @Override
  public Optional<String> add(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    for (Element listener : xml.all("smtpserver")) {
      if (listener.children("handlerchain").isEmpty() && listener.flag("enabled", true)) {
        throw new NotUnderstood("has a listener without a <handlerchain>");
      }
    }
    List<Element> chains = xml.all("handlerchain");
    chains.stream().filter(chain -> hooks(chain).isEmpty()).forEach(chain -> chain.addFirst(LINE));
    return chains.isEmpty() ? Optional.empty() : Optional.of(xml.edited());
  }

  @Override
  public String remove(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    xml.all("handlerchain").forEach(chain -> hooks(chain).forEach(Element::remove));
    return xml.edited();
  }

  private static List<Element> hooks(Element chain) {
    return chain.children("handler").stream()
        .filter(e -> e.attribute("class").equals(OURS))
        .toList();
  }
}
