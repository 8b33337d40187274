package io.casemap.index.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.casemap.Collation;
import io.casemap.mail.SortKey;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.order.SortValue;
import io.casemap.mail.internal.order.ThreadFacts;
import io.casemap.mail.internal.text.Text;
import io.casemap.mail.internal.text.TextKey;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * What SORT, THREAD and the date keys need of a message. It holds text and not keys, so it serves
 * every collation. Its octets are sections, each after its length.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StoredFacts(byte[] octets) {
  /** The first sections. Those for threading and for the day of sending follow. */
  private static final List<SortKey> SORT_KEYS =
      List.of(
          SortKey.SIZE,
          SortKey.ARRIVAL,
          SortKey.DATE,
          SortKey.SUBJECT,
          SortKey.FROM,
          SortKey.TO,
          SortKey.CC,
          SortKey.DISPLAYFROM,
          SortKey.DISPLAYTO);

  private static final int NUMBERS = 3;

  /** A length is one octet, or this octet and four more. */
  private static final int LONG_SECTION = 0xFF;

  public static StoredFacts of(MailMessage message) throws IOException {
    List<byte[]> sections = new ArrayList<>();
    for (SortKey key : SORT_KEYS) {
      SortValue value = SortValue.of(message, key, Collation.OCTET);
      sections.add(value.text() == null ? number(value.number()) : text(value.text()));
    }
    ThreadFacts thread = ThreadFacts.of(message, Collation.OCTET);
    List<byte[]> threading = new ArrayList<>(List.of(new byte[thread.reply() ? 1 : 0]));
    Stream.concat(Stream.of(Objects.toString(thread.id(), "")), thread.references().stream())
        .forEach(id -> threading.add(id.getBytes(UTF_8)));
    sections.add(join(threading));
    sections.add(message.sentDay().map(day -> number(day.toEpochDay())).orElse(new byte[0]));
    return new StoredFacts(join(sections));
  }

  /** Same as {@link SortValue#of} on the message. */
  public SortValue sortValue(SortKey key, Collation collation) {
    int index = SORT_KEYS.indexOf(key);
    ByteBuffer section = section(index);
    return index < NUMBERS
        ? new SortValue(section.getLong(), null)
        : new SortValue(0, key(section, collation));
  }

  /** Same as {@link ThreadFacts#of} on the message. */
  public ThreadFacts threadFacts(Collation collation) {
    ByteBuffer threading = section(SORT_KEYS.size());
    long sent = sortValue(SortKey.DATE, collation).number();
    boolean reply = next(threading).hasRemaining();
    TextKey subject = requireNonNull(sortValue(SortKey.SUBJECT, collation).text());
    String id = new String(rest(next(threading)), UTF_8);
    List<String> references = new ArrayList<>();
    while (threading.hasRemaining()) {
      references.add(new String(rest(next(threading)), UTF_8));
    }
    return new ThreadFacts(id.isEmpty() ? null : id, List.copyOf(references), subject, reply, sent);
  }

  /** {@link MailMessage#sentDay}, counted from 1970. */
  public OptionalLong sentDay() {
    ByteBuffer section = section(SORT_KEYS.size() + 1);
    return section.hasRemaining() ? OptionalLong.of(section.getLong()) : OptionalLong.empty();
  }

  private static byte[] number(long number) {
    return ByteBuffer.allocate(Long.BYTES).putLong(number).array();
  }

  /** Under i;octet a key is its text. */
  private static byte[] text(TextKey text) {
    return ByteBuffer.allocate(1 + text.key().length())
        .put((byte) (text.converted() ? 1 : 0))
        .put(text.key().octets())
        .array();
  }

  private static TextKey key(ByteBuffer section, Collation collation) {
    boolean converted = section.get() == 1;
    return new Text(rest(section), converted).key(collation);
  }

  private static byte[] join(List<byte[]> sections) {
    ByteBuffer joined =
        ByteBuffer.allocate(
            sections.stream().mapToInt(each -> 1 + Integer.BYTES + each.length).sum());
    for (byte[] section : sections) {
      joined.put((byte) Math.min(section.length, LONG_SECTION));
      if (section.length >= LONG_SECTION) {
        joined.putInt(section.length);
      }
      joined.put(section);
    }
    return Arrays.copyOf(joined.array(), joined.position());
  }

  private static int length(ByteBuffer sections) {
    int length = sections.get() & 0xFF;
    return length < LONG_SECTION ? length : sections.getInt();
  }

  private ByteBuffer section(int index) {
    ByteBuffer all = ByteBuffer.wrap(octets);
    for (int i = 0; i < index; i++) {
      int length = length(all);
      all.position(all.position() + length);
    }
    return next(all);
  }

  private static ByteBuffer next(ByteBuffer sections) {
    int length = length(sections);
    ByteBuffer section = sections.slice(sections.position(), length);
    sections.position(sections.position() + length);
    return section;
  }

  private static byte[] rest(ByteBuffer section) {
    byte[] rest = new byte[section.remaining()];
    section.get(rest);
    return rest;
  }
}
