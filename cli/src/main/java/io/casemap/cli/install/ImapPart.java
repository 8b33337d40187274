package io.casemap.cli.install;

import io.casemap.cli.install.XmlFile.Element;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Names the plugin's IMAP commands: once for James 3.8, and in each listener for 3.9. */
record ImapPart(JamesVersion version) implements Part {
  private static final String TAG = "imapPackages";
  private static final String OURS = "io.casemap.james.CasemapImapPackage";
  private static final String STOCK = "org.apache.james.modules.protocols.DefaultImapPackage";
  private static final String LINE = "<" + TAG + ">" + OURS + "</" + TAG + ">";

  @Override
  public String file() {
    return "imapserver.xml";
  }

  @Override
  public String purpose() {
    return "IMAP's SEARCH, SORT and THREAD";
  }

  @Override
  public String byHand() {
    return "put "
        + LINE
        + (version == JamesVersion.V3_8 ? " before </imapservers>" : " before each </imapserver>")
        + ", in place of any package that holds James's default commands";
  }

  @Override
  public Optional<String> add(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    List<Element> listeners = xml.root().children("imapserver");
    if (listeners.isEmpty()) {
      throw new NotUnderstood("has no <imapserver> inside its outermost element");
    }
    for (Element holder : version == JamesVersion.V3_8 ? List.of(xml.root()) : listeners) {
      List<Element> stock = packages(holder, STOCK);
      if (!packages(holder, OURS).isEmpty()) {
        stock.forEach(Element::remove);
      } else if (!stock.isEmpty()) {
        stock.get(0).setContent(OURS);
        stock.stream().skip(1).forEach(Element::remove);
      } else if (holder.children(TAG).isEmpty()) {
        holder.addLast(LINE);
      } else {
        // Ours holds every command, and these may be there to withhold some.
        throw new NotUnderstood("has imapPackages of its own in place of James's default");
      }
    }
    return Optional.of(xml.edited());
  }

  @Override
  public String remove(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    for (Element holder :
        Stream.concat(Stream.of(xml.root()), xml.all("imapserver").stream()).distinct().toList()) {
      // James falls back on its default only where no package at all is named.
      boolean needsStock = holder.children(TAG).size() > 1 && packages(holder, STOCK).isEmpty();
      packages(holder, OURS).forEach(needsStock ? ours -> ours.setContent(STOCK) : Element::remove);
    }
    return xml.edited();
  }

  private static List<Element> packages(Element holder, String name) {
    return holder.children(TAG).stream().filter(each -> each.content().equals(name)).toList();
  }
}
