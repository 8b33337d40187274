package io.casemap.mail.internal.query;

import io.casemap.Collation;
import io.casemap.mail.Hit;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.reading.SearchableTexts;
import io.casemap.mail.internal.reading.TextOrigin;
import io.casemap.mail.internal.reading.TextRole;
import io.casemap.mail.internal.reading.TextSink;
import io.casemap.mail.internal.reading.WhiteSpace;
import io.casemap.mail.internal.search.TextNeedles;
import io.casemap.mail.internal.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Finds where a message has the texts that a query asks for, other than under a NOT. Immutable. */
final class HitFinder {
  private final List<Condition> keys;
  private final TextNeedles written;
  private final TextNeedles shown;
  private final int longestText;

  HitFinder(Condition query, Collation collation) {
    Map<Condition, String> texts = new LinkedHashMap<>();
    addWanted(query, true, texts);
    keys = List.copyOf(texts.keySet());
    written = new TextNeedles(collation, List.copyOf(texts.values()));
    shown = new TextNeedles(collation, texts.values().stream().map(WhiteSpace::squeeze).toList());
    longestText = texts.values().stream().mapToInt(String::length).max().orElse(0);
  }

  private static void addWanted(Condition node, boolean wanted, Map<Condition, String> texts) {
    if (wanted && node instanceof Condition.Field field) {
      texts.put(node, field.text());
    } else if (wanted && node instanceof Condition.Body body) {
      texts.put(node, body.text());
    } else if (wanted && node instanceof Condition.FileName file) {
      texts.put(node, file.text());
    }
    node.parts().forEach(part -> addWanted(part, wanted != node instanceof Condition.Not, texts));
  }

  /** What a reader would look at comes first. Otherwise they are in the order of the message. */
  List<Hit> hitsIn(MailMessage message) throws IOException {
    Sink sink = new Sink(message);
    if (message.header().truncated()
        || !keys.stream().allMatch(Condition.Field.class::isInstance)) {
      SearchableTexts.handOut(message, sink);
    } else {
      SearchableTexts.handOutFields(message, sink);
    }
    List<Hit> hits = new ArrayList<>();
    sink.best.forEach(
        (origin, byKey) ->
            byKey.values().stream()
                .map(Choice::excerpt)
                .distinct()
                .sorted(Comparator.comparingInt(Excerpt::start))
                .forEach(
                    excerpt ->
                        hits.add(
                            new Hit(
                                origin.kind(),
                                origin.part(),
                                origin.name(),
                                excerpt.line(),
                                excerpt.matches()))));
    hits.sort(
        Comparator.comparing((Hit hit) -> hit.kind() == Hit.Kind.HEADER)
            .thenComparing(HitFinder::isInHiddenField));
    return hits;
  }

  private static boolean isInHiddenField(Hit hit) {
    return hit.kind() == Hit.Kind.HEADER
        && !Condition.SHOWN_FIELDS.contains(hit.name().toLowerCase(Locale.ROOT));
  }

  Hit inWholeField(String field, Text value) {
    BitSet sought = keysFor(TextRole.field(field), Hit.Kind.HEADER, false);
    String text = value.toString();
    return new Hit(
        Hit.Kind.HEADER,
        "",
        field,
        text,
        Excerpt.matchesIn(text, written.needles(value.converted()), sought));
  }

  private BitSet keysFor(TextRole role, Hit.Kind kind, boolean headerWasCut) {
    BitSet sought = new BitSet();
    for (int i = 0; i < keys.size(); i++) {
      if (keys.get(i) instanceof Condition.Field field) {
        boolean inOwnField =
            role.scope() == TextRole.Scope.FIELD && role.field().equals(field.name());
        sought.set(i, inOwnField || (headerWasCut && role.equals(TextRole.BODY)));
      } else if (keys.get(i) instanceof Condition.Body body) {
        sought.set(i, body.inHeaders() || role.scope() == TextRole.Scope.BODY);
      } else {
        sought.set(i, kind == Hit.Kind.FILE_NAME);
      }
    }
    return sought;
  }

  /**
   * {@code asShown} is false for markup, for wrapped lines and for a value with its field's name.
   */
  private record Choice(Excerpt excerpt, boolean asShown) {}

  private final class Sink implements TextSink {
    private final boolean headerWasCut;
    private final boolean repairs;
    private final Map<TextOrigin, Map<Integer, Choice>> best = new LinkedHashMap<>();
    private TextOrigin origin = new TextOrigin(Hit.Kind.BODY, "", "");

    Sink(MailMessage message) throws IOException {
      headerWasCut = message.header().truncated();
      repairs = message.rules().repairsCharsets();
    }

    @Override
    public boolean wants(TextRole.Scope scope) {
      return true;
    }

    @Override
    public void moveTo(TextOrigin next) {
      origin = next;
    }

    @Override
    public OutputStream open(TextRole role, List<Charset> charsets) {
      if (keysFor(role, origin.kind(), headerWasCut).isEmpty()) {
        return OutputStream.nullOutputStream();
      }
      return new ByteArrayOutputStream() {
        @Override
        public void close() {
          take(role, toByteArray(), charsets);
        }
      };
    }

    @Override
    public void take(TextRole role, byte[] octets, List<Charset> charsets) {
      BitSet sought = keysFor(role, origin.kind(), headerWasCut);
      if (sought.isEmpty()) {
        return;
      }
      TextNeedles needles = role.shown() ? shown : written;
      Text text = Text.convert(octets, charsets);
      sought.and(needles.foundIn(text));
      if (sought.isEmpty()) {
        return;
      }
      boolean asShown = role.shown() || role.scope() == TextRole.Scope.FIELD;
      // An HTML part's main text follows its attributes, and a repaired reading the damaged one.
      boolean laterIsBetter = role.shown() || repairs;
      Map<Integer, Choice> choices = best.computeIfAbsent(origin, first -> new TreeMap<>());
      Excerpt.firstOfEach(text.toString(), needles.needles(text.converted()), sought, longestText)
          .forEach(
              (key, excerpt) ->
                  choices.merge(
                      key,
                      new Choice(excerpt, asShown),
                      (earlier, later) ->
                          (earlier.asShown == asShown ? laterIsBetter : asShown)
                              ? later
                              : earlier));
    }
  }
}
