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
    byte[] section = section(index);
    if (index < NUMBERS) {
      return new SortValue(ByteBuffer.wrap(section).getLong(), null);
    }
    Text text = new Text(Arrays.copyOfRange(section, 1, section.length), section[0] == 1);
    return new SortValue(0, text.key(collation));
  }

  /** Same as {@link ThreadFacts#of} on the message. */
  public ThreadFacts threadFacts(Collation collation) {
    List<String> threading =
        split(section(SORT_KEYS.size())).stream().map(each -> new String(each, UTF_8)).toList();
    boolean reply = !threading.get(0).isEmpty();
    String id = threading.get(1).isEmpty() ? null : threading.get(1);
    List<String> references = List.copyOf(threading.subList(2, threading.size()));
    TextKey subject = requireNonNull(sortValue(SortKey.SUBJECT, collation).text());
    return new ThreadFacts(
        id, references, subject, reply, sortValue(SortKey.DATE, collation).number());
  }

  /** {@link MailMessage#sentDay}, counted from 1970. */
  public OptionalLong sentDay() {
    ByteBuffer section = ByteBuffer.wrap(section(SORT_KEYS.size() + 1));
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

  private static List<byte[]> split(byte[] joined) {
    List<byte[]> sections = new ArrayList<>();
    for (ByteBuffer rest = ByteBuffer.wrap(joined); rest.hasRemaining(); ) {
      sections.add(nextSection(rest));
    }
    return sections;
  }

  private byte[] section(int index) {
    ByteBuffer rest = ByteBuffer.wrap(octets);
    for (int skipped = 0; skipped < index; skipped++) {
      int length = nextLength(rest);
      rest.position(rest.position() + length);
    }
    return nextSection(rest);
  }

  private static byte[] nextSection(ByteBuffer rest) {
    byte[] section = new byte[nextLength(rest)];
    rest.get(section);
    return section;
  }

  private static int nextLength(ByteBuffer rest) {
    int length = rest.get() & 0xFF;
    return length < LONG_SECTION ? length : rest.getInt();
  }
}
