package io.casemap.cli.install;

import io.casemap.cli.install.XmlFile.Element;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Changes the class of each Sieve mailet, and neither its matcher nor its parameters. */
record MailetPart() implements Part {
  private static final String OURS = "io.casemap.james.CasemapSieveMailet";
  private static final String STOCK = "(org\\.apache\\.james\\.transport\\.mailets\\.)?Sieve";

  @Override
  public String file() {
    return "mailetcontainer.xml";
  }

  @Override
  public String purpose() {
    return "Sieve at delivery";
  }

  @Override
  public String byHand() {
    return "give the mailet that runs Sieve, before LocalDelivery, class=\"" + OURS + "\"";
  }

  @Override
  public Optional<String> add(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    if (xml.all("mailet").isEmpty()) {
      throw new NotUnderstood("has no <mailet>");
    }
    if (!mailets(xml, STOCK).isEmpty() || !mailets(xml, OURS).isEmpty()) {
      mailets(xml, STOCK).forEach(mailet -> mailet.set("class", OURS));
      return Optional.of(xml.edited());
    }
    List<Element> others = mailets(xml, "(?i).*sieve.*");
    if (!others.isEmpty()) {
      throw new NotUnderstood("runs Sieve through " + others.get(0).attribute("class"));
    }
    return Optional.empty();
  }

  @Override
  public String remove(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    mailets(xml, OURS).forEach(mailet -> mailet.set("class", "Sieve"));
    return xml.edited();
  }

  private static List<Element> mailets(XmlFile xml, String pattern) {
    return xml.all("mailet").stream().filter(e -> e.attribute("class").matches(pattern)).toList();
  }
}
