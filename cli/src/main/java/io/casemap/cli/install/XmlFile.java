package io.casemap.cli.install;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Edits XML and leaves every other character as it was. The JDK's parser checks the text, but
 * neither tells where an element lies nor writes it back unchanged.
 */
final class XmlFile {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)<!--.*?-->|<!\\[CDATA\\[.*?]]>|<\\?.*?\\?>|<!DOCTYPE[^\\[>]*(?:\\[.*?]\\s*)?>"
              + "|<(/?)([^\\s/>]++)(?:[^\"'>]++|\"[^\"]*+\"|'[^']*+')*+>");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(?s)\\s+([^\\s=]+)\\s*=\\s*([\"'])(.*?)\\2");

  private record Splice(int start, int end, String with) {}

  private final String text;
  private final List<Element> elements = new ArrayList<>();
  private final List<Splice> splices = new ArrayList<>();

  XmlFile(String text) throws IOException {
    requireWellFormed(text);
    this.text = text;
    Deque<Element> open = new ArrayDeque<>();
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group(2) == null) {
        continue;
      }
      if (token.group(1).isEmpty()) {
        Element element = new Element(token.group(2), token.start(), token.end());
        elements.add(element);
        if (!open.isEmpty()) {
          open.element().children.add(element);
        }
        if (!token.group().endsWith("/>")) {
          open.push(element);
        }
      } else {
        Element closed = open.pop();
        closed.contentEnd = token.start();
        closed.end = token.end();
      }
    }
  }

  private static void requireWellFormed(String text) throws IOException {
    DefaultHandler2 handler =
        new DefaultHandler2() {
          @Override
          public void externalEntityDecl(String name, String publicId, String systemId)
              throws SAXException {
            throw new SAXException("keeps a part of itself in the entity " + name);
          }

          @Override
          public void internalEntityDecl(String name, String value) throws SAXException {
            if (value.contains("<")) {
              externalEntityDecl(name, "", "");
            }
          }
        };
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
      parser.parse(new InputSource(new StringReader(text)), handler);
    } catch (SAXParseException e) {
      String reason = String.valueOf(e.getMessage()).replaceFirst("\\.$", "");
      throw new NotUnderstood(
          "is not well-formed at line " + e.getLineNumber() + " (" + reason + ")");
    } catch (SAXException | ParserConfigurationException e) {
      throw new NotUnderstood(String.valueOf(e.getMessage()));
    }
  }

  Element root() {
    return elements.get(0);
  }

  List<Element> all(String name) {
    return elements.stream().filter(element -> element.name.equals(name)).toList();
  }

  /** The text with the edits so far. */
  String edited() {
    StringBuilder edited = new StringBuilder();
    int copied = 0;
    for (Splice splice : splices.stream().sorted(Comparator.comparing(Splice::start)).toList()) {
      edited.append(text, copied, splice.start).append(splice.with);
      copied = splice.end;
    }
    return edited.append(text, copied, text.length()).toString();
  }

  private void splice(int start, int end, String with) {
    splices.add(new Splice(start, end, with));
  }

  /** The white space before this offset, if nothing else is before it on its line. */
  private Optional<String> indentAt(int offset) {
    return Optional.of(text.substring(Lines.start(text, offset), offset)).filter(String::isBlank);
  }

  /** An element as it was read. Edits show only in {@link #edited}. */
  final class Element {
    private final String name;
    private final int start;
    private final int contentStart;
    private final List<Element> children = new ArrayList<>();
    private int contentEnd;
    private int end;

    private Element(String name, int start, int contentStart) {
      this.name = name;
      this.start = start;
      this.contentStart = contentStart;
      this.contentEnd = contentStart;
      this.end = contentStart;
    }

    List<Element> children(String childName) {
      return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    String content() {
      return text.substring(contentStart, contentEnd)
          .replaceAll("(?s)<!--.*?-->|<!\\[CDATA\\[|]]>", "")
          .strip();
    }

    /** Empty if it is missing. */
    String attribute(String attribute) {
      return find(attribute).map(found -> found.group(3).strip()).orElse("");
    }

    /** A truth value, as James reads them. */
    boolean flag(String attribute, boolean byDefault) throws NotUnderstood {
      String value = attribute(attribute);
      if (!value.isEmpty() && !value.matches(ConfigFile.TRUE + "|" + ConfigFile.FALSE)) {
        throw new NotUnderstood("has " + attribute + "=\"" + value + "\", which may be on or off");
      }
      return value.isEmpty() ? byDefault : value.matches(ConfigFile.TRUE);
    }

    void set(String attribute, String value) {
      Optional<MatchResult> found = find(attribute);
      if (found.isPresent()) {
        splice(found.get().start(3), found.get().end(3), value);
      } else {
        int after = attributes().stream().mapToInt(MatchResult::end).max().orElse(nameEnd());
        splice(after, after, " " + attribute + "=\"" + value + "\"");
      }
    }

    void unset(String attribute) {
      find(attribute).ifPresent(found -> splice(found.start(), found.end(), ""));
    }

    void setContent(String content) {
      splice(contentStart, contentEnd, content);
    }

    void addFirst(String markup) {
      if (children.isEmpty()) {
        addLast(markup);
      } else {
        // Above the comments, which are about the child that they precede.
        Matcher lineEnd = restOfLine(contentStart);
        boolean ownLine = lineEnd.lookingAt();
        int at = ownLine ? lineEnd.end() : contentStart;
        splice(at, at, ownLine ? childIndent() + markup + Lines.endIn(text) : markup);
      }
    }

    void addLast(String markup) {
      if (end == contentStart) {
        splice(end - "/>".length(), end, ">" + markup + "</" + name + ">");
      } else if (indentAt(contentEnd).isPresent()) {
        int at = Lines.start(text, contentEnd);
        splice(at, at, childIndent() + markup + Lines.endIn(text));
      } else {
        splice(contentEnd, contentEnd, markup);
      }
    }

    /** With its line, if it has one to itself. */
    void remove() {
      Matcher lineEnd = restOfLine(end);
      if (indentAt(start).isPresent() && lineEnd.lookingAt()) {
        splice(Lines.start(text, start), lineEnd.end(), "");
      } else {
        splice(start, end, "");
      }
    }

    private Matcher restOfLine(int offset) {
      return Pattern.compile("[ \t]*(\r\n|\n|\r)").matcher(text).region(offset, text.length());
    }

    private String childIndent() {
      String own = indentAt(start).orElse("");
      return children.stream()
          .flatMap(child -> indentAt(child.start).stream())
          .findFirst()
          .orElse(own + (own.contains("\t") ? "\t" : "    "));
    }

    private int nameEnd() {
      return start + 1 + name.length();
    }

    private List<MatchResult> attributes() {
      return ATTRIBUTE.matcher(text).region(nameEnd(), contentStart).results().toList();
    }

    private Optional<MatchResult> find(String attribute) {
      return attributes().stream().filter(found -> found.group(1).equals(attribute)).findFirst();
    }
  }
}
