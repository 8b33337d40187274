package io.casemap.cli.install;

import io.casemap.cli.install.XmlFile.Element;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The edits of docs/james.md. */
final class Parts {
  private static final String PLUGIN = "io.casemap.james.";
  private static final String IMAP_TAG = "imapPackages";
  private static final String OUR_IMAP = PLUGIN + "CasemapImapPackage";
  private static final String STOCK_IMAP = "org.apache.james.modules.protocols.DefaultImapPackage";
  private static final String IMAP_LINE = "<" + IMAP_TAG + ">" + OUR_IMAP + "</" + IMAP_TAG + ">";
  private static final String OUR_MAILET = PLUGIN + "CasemapSieveMailet";
  private static final String STOCK_MAILET =
      "(org\\.apache\\.james\\.transport\\.mailets\\.)?Sieve";
  private static final String HOOK = PLUGIN + "CasemapSmtpHook";
  private static final String HOOK_LINE = "<handler class=\"" + HOOK + "\"/>";

  static final Part MAILET =
      new Part(
          "mailetcontainer.xml",
          "Sieve at delivery",
          "give the mailet that runs Sieve, before LocalDelivery, class=\"" + OUR_MAILET + "\"",
          Parts::addMailet,
          Parts::removeMailet);
  static final Part SMTP =
      new Part(
          "smtpserver.xml",
          "8-bit headers for Sieve",
          "put " + HOOK_LINE + " first in the <handlerchain> of each listener",
          Parts::addHook,
          Parts::removeHook);
  static final Part MANAGE_SIEVE =
      new Part(
          "managesieveserver.xml",
          "ManageSieve",
          "give each listener that is to be on enabled=\"false\" casemap=\"true\"",
          Parts::takeListeners,
          Parts::returnListeners);
  static final Part STARTER =
      listed(
          "extensions", "guice.extension.startable", "CasemapManageSieve", "starting ManageSieve");
  static final Part HEALTH_CHECK =
      listed("healthcheck", "additional.healthchecks", "CasemapHealthCheck", "the health check");
  static final List<Part> FOR_THE_INDEX =
      List.of(
          listed("extensions", "guice.extension.task", "CasemapIndexTasks", "the index's tasks"),
          listed("webadmin", "extensions.routes", "CasemapIndexRoutes", "the index's routes"),
          HEALTH_CHECK);

  /** For either version of James, in the order in which an install adds them. */
  static final List<Part> ALL =
      Stream.of(
              Stream.of(JamesVersion.values()).map(Parts::imap).toList(),
              List.of(MAILET, SMTP, MANAGE_SIEVE, STARTER),
              FOR_THE_INDEX)
          .flatMap(List::stream)
          .toList();

  private Parts() {}

  /** A class of the plugin, in a list of a properties file. */
  private static Part listed(String file, String key, String simpleName, String purpose) {
    String name = PLUGIN + simpleName;
    return new Part(
        file + ".properties",
        purpose,
        "add " + name + " to " + key + ", after a comma if it has a value",
        text -> Optional.of(new PropertiesFile(text).withItem(key, name)),
        text -> new PropertiesFile(text).withoutItem(key, name));
  }

  /** Names the plugin's IMAP commands: once for James 3.8, and in each listener for 3.9. */
  static Part imap(JamesVersion version) {
    boolean once = version == JamesVersion.V3_8;
    String put =
        "put " + IMAP_LINE + (once ? " before </imapservers>" : " before each </imapserver>");
    return new Part(
        "imapserver.xml",
        "IMAP's SEARCH, SORT and THREAD",
        put + ", in place of any package that holds James's default commands",
        text -> addImap(text, once),
        Parts::removeImap);
  }

  private static Optional<String> addImap(String text, boolean once) throws IOException {
    XmlFile xml = new XmlFile(text);
    List<Element> listeners = xml.root().children("imapserver");
    if (listeners.isEmpty()) {
      throw new NotUnderstood("has no <imapserver> inside its outermost element");
    }
    for (Element holder : once ? List.of(xml.root()) : listeners) {
      List<Element> stock = packages(holder, STOCK_IMAP);
      if (!packages(holder, OUR_IMAP).isEmpty()) {
        stock.forEach(Element::remove);
      } else if (!stock.isEmpty()) {
        stock.get(0).setContent(OUR_IMAP);
        stock.stream().skip(1).forEach(Element::remove);
      } else if (holder.children(IMAP_TAG).isEmpty()) {
        holder.addLast(IMAP_LINE);
      } else {
        // Ours holds every command, and these may be there to withhold some.
        throw new NotUnderstood("has imapPackages of its own in place of James's default");
      }
    }
    return Optional.of(xml.edited());
  }

  private static String removeImap(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    for (Element holder :
        Stream.concat(Stream.of(xml.root()), xml.all("imapserver").stream()).distinct().toList()) {
      // James falls back on its default only where no package at all is named.
      boolean needsStock =
          holder.children(IMAP_TAG).size() > 1 && packages(holder, STOCK_IMAP).isEmpty();
      packages(holder, OUR_IMAP)
          .forEach(needsStock ? ours -> ours.setContent(STOCK_IMAP) : Element::remove);
    }
    return xml.edited();
  }

  private static List<Element> packages(Element holder, String name) {
    return holder.children(IMAP_TAG).stream().filter(each -> each.content().equals(name)).toList();
  }

  /** Changes the class of each Sieve mailet, and neither its matcher nor its parameters. */
  private static Optional<String> addMailet(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    List<Element> mailets = xml.all("mailet");
    if (mailets.isEmpty()) {
      throw new NotUnderstood("has no <mailet>");
    }
    if (!ofClass(mailets, STOCK_MAILET + "|" + OUR_MAILET).isEmpty()) {
      ofClass(mailets, STOCK_MAILET).forEach(mailet -> mailet.set("class", OUR_MAILET));
      return Optional.of(xml.edited());
    }
    List<Element> others = ofClass(mailets, "(?i).*sieve.*");
    if (!others.isEmpty()) {
      throw new NotUnderstood("runs Sieve through " + others.get(0).attribute("class"));
    }
    return Optional.empty();
  }

  private static String removeMailet(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    ofClass(xml.all("mailet"), OUR_MAILET).forEach(mailet -> mailet.set("class", "Sieve"));
    return xml.edited();
  }

  /** Adds the hook that keeps 8-bit header text for Sieve to each SMTP listener. */
  private static Optional<String> addHook(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    for (Element listener : xml.all("smtpserver")) {
      if (listener.children("handlerchain").isEmpty() && listener.flag("enabled", true)) {
        throw new NotUnderstood("has a listener without a <handlerchain>");
      }
    }
    List<Element> chains = xml.all("handlerchain");
    chains.stream()
        .filter(chain -> ofClass(chain.children("handler"), HOOK).isEmpty())
        .forEach(chain -> chain.addFirst(HOOK_LINE));
    return chains.isEmpty() ? Optional.empty() : Optional.of(xml.edited());
  }

  private static String removeHook(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    for (Element chain : xml.all("handlerchain")) {
      ofClass(chain.children("handler"), HOOK).forEach(Element::remove);
    }
    return xml.edited();
  }

  private static List<Element> ofClass(List<Element> elements, String pattern) {
    return elements.stream().filter(each -> each.attribute("class").matches(pattern)).toList();
  }

  /** Hands the ManageSieve listeners that are on to the plugin. Those that are off stay off. */
  private static Optional<String> takeListeners(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    boolean anyOn = false;
    for (Element listener : xml.root().children("managesieveserver")) {
      boolean enabled = listener.flag("enabled", true);
      boolean marked = listener.flag("casemap", false);
      if (enabled) {
        listener.set("enabled", "false");
      }
      if (enabled && !marked) {
        listener.set("casemap", "true");
      }
      anyOn |= enabled || marked;
    }
    return anyOn ? Optional.of(xml.edited()) : Optional.empty();
  }

  private static String returnListeners(String text) throws IOException {
    XmlFile xml = new XmlFile(text);
    for (Element listener : xml.root().children("managesieveserver")) {
      if (listener.flag("casemap", false)) {
        listener.set("enabled", "true");
        listener.unset("casemap");
      }
    }
    return xml.edited();
  }
}
