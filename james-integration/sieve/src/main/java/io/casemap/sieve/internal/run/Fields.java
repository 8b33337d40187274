package io.casemap.sieve.internal.run;

import io.casemap.mail.internal.header.Header;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.sieve.internal.syntax.ScriptException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The header of the message or of a MIME part, as a run sees it. The script can edit it. */
public final class Fields {
  private static final int MOST_ADDED_OCTETS = 1 << 16;

  private final MailMessage message;
  private final boolean truncated;
  private final List<Field> original = new ArrayList<>();
  private final List<Field> current;
  private final Map<String, List<Field>> byName = new HashMap<>();

  /** The added fields, and for each whether it went to the end. */
  private final Map<Field, Boolean> added = new HashMap<>();

  private @Nullable HeaderEdits edits = HeaderEdits.NONE;
  private int addedOctets;
  private int growth;

  Fields(Header header, MailMessage message) {
    this.message = message;
    this.truncated = header.truncated();
    for (Header.Field field : header.fields()) {
      original.add(new Field(field, message));
    }
    current = new ArrayList<>(original);
  }

  /** The fields with this name, in any case. */
  public List<Field> named(String name) {
    return name.isEmpty()
        ? List.of()
        : byName.computeIfAbsent(
            name,
            same -> current.stream().filter(field -> field.name().equalsIgnoreCase(name)).toList());
  }

  /** Takes a field that is encoded and folded. */
  public void add(Header.Field written, boolean last) {
    Field field = new Field(written, message);
    addedOctets += sizeOf(field);
    if (addedOctets > MOST_ADDED_OCTETS) {
      throw new ScriptException(
          "a run can add at most " + MOST_ADDED_OCTETS + " octets to a header");
    }
    beforeEdit(sizeOf(field));
    added.put(field, last);
    current.add(last ? current.size() : 0, field);
  }

  public void delete(List<Field> fields) {
    beforeEdit(-fields.stream().mapToInt(Fields::sizeOf).sum());
    current.removeAll(Set.copyOf(fields));
  }

  private void beforeEdit(int octetsMore) {
    if (truncated) {
      throw new ScriptException("the header is too large to be edited");
    }
    growth += octetsMore;
    byName.clear();
    edits = null;
  }

  /** With the colon and the line end. */
  private static int sizeOf(Field field) {
    return field.name().length() + field.written().value().length() + 3;
  }

  /** By how many octets the edits have made the message larger. */
  int growth() {
    return growth;
  }

  HeaderEdits edits() {
    if (edits == null) {
      Set<Field> kept = Set.copyOf(current);
      IntStream deleted =
          IntStream.range(0, original.size()).filter(i -> !kept.contains(original.get(i)));
      edits = new HeaderEdits(addedAt(false), Set.copyOf(deleted.boxed().toList()), addedAt(true));
    }
    return edits;
  }

  private List<Header.Field> addedAt(boolean last) {
    return current.stream()
        .filter(field -> Objects.equals(added.get(field), last))
        .map(Field::written)
        .toList();
  }
}
