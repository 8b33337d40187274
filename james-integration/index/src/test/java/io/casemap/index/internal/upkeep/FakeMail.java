package io.casemap.index.internal.upkeep;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.index.internal.IndexedMailbox;
import io.casemap.mail.internal.files.Document;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.mail.internal.text.MailRules;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;

/** A host's mail, with faults that a test can switch on. */
public final class FakeMail implements MailStore {
  /** The ways in which hosts fail to hand out a message. */
  enum Fault {
    READING_FAILS,
    READING_THROWS_AN_ERROR,
    CONTENT_FAILS,
    CONTENT_THROWS_AN_ERROR,
    LEFT_OUT,
    /** The extractor has run out of time, or has died. */
    DOCUMENT_UNREAD
  }

  /** A body that starts so is a document, whose text is the rest. */
  static final String PDF = "%PDF-1.4 ";

  public final Map<String, Mailbox> mailboxes = new TreeMap<>();
  final Set<String> users = new TreeSet<>();
  final Set<String> brokenMailboxes = new HashSet<>();

  /** "MAILBOX/UID" for each time that a message was handed out. */
  public final List<String> reads = new ArrayList<>();

  BooleanSupplier fails = () -> false;

  private long lastArrival;

  /** Makes a mailbox, and its owner if need be, with so many messages. */
  public Mailbox create(String owner, String id, int messages) {
    Mailbox mailbox = new Mailbox(owner, id);
    users.add(owner);
    mailboxes.put(id, mailbox);
    for (int i = 0; i < messages; i++) {
      mailbox.append("word");
    }
    return mailbox;
  }

  private void mayFail() throws IOException {
    if (fails.getAsBoolean()) {
      throw new IOException("the database is away");
    }
  }

  @Override
  public List<String> users() throws IOException {
    mayFail();
    return List.copyOf(users);
  }

  @Override
  public List<String> mailboxIds(String user) throws IOException {
    mayFail();
    return mailboxes.values().stream()
        .filter(box -> box.owner.equals(user))
        .map(box -> box.id)
        .toList();
  }

  @Override
  public Optional<Folder> open(String lastKnownOwner, String mailboxId) throws IOException {
    mayFail();
    if (brokenMailboxes.contains(mailboxId)) {
      throw new IllegalStateException("a row is corrupt");
    }
    return Optional.<Folder>ofNullable(mailboxes.get(mailboxId))
        .filter(box -> users.contains(box.owner()));
  }

  /** A mailbox whose messages are their bodies. */
  public final class Mailbox implements Folder {
    public final TreeMap<Long, String> bodies = new TreeMap<>();
    final Map<Long, Fault> faults = new HashMap<>();
    private final Map<Long, Long> arrivals = new HashMap<>();
    final String id;
    String owner;
    long uidValidity = 7;
    private long lastUid;

    private Mailbox(String owner, String id) {
      this.owner = owner;
      this.id = id;
    }

    public long append(String body) {
      bodies.put(++lastUid, body);
      arrivals.put(lastUid, ++lastArrival);
      return lastUid;
    }

    /** As from a backup that lacks the last UIDs, which are then given out again. */
    public void restore(int uidsLost) {
      lastUid = Math.max(0, lastUid - uidsLost);
      bodies.tailMap(lastUid, false).clear();
    }

    public IndexedMailbox key() {
      return new IndexedMailbox(owner, id, uidValidity);
    }

    @Override
    public String owner() {
      return owner;
    }

    @Override
    public long uidValidity() {
      return uidValidity;
    }

    @Override
    public long[] uids() throws IOException {
      mayFail();
      return bodies.keySet().stream().mapToLong(uid -> uid).toArray();
    }

    @Override
    public void readStamps(long[] uids, StampReader reader) throws IOException {
      for (long uid : existing(uids)) {
        reader.read(uid, octets(uid).length, arrivals.get(uid));
      }
    }

    private long[] existing(long[] uids) throws IOException {
      mayFail();
      return LongStream.of(uids).filter(bodies::containsKey).toArray();
    }

    private byte[] octets(long uid) {
      String type = bodies.get(uid).startsWith(PDF) ? "Content-Type: application/pdf\r\n" : "";
      return (type + "Subject: s\r\n\r\n" + bodies.get(uid)).getBytes(UTF_8);
    }

    @Override
    public void read(long[] uids, Reader reader) throws IOException {
      for (long uid : existing(uids)) {
        Fault fault = faults.get(uid);
        raise(fault == Fault.READING_FAILS, fault == Fault.READING_THROWS_AN_ERROR);
        if (fault != Fault.LEFT_OUT) {
          reads.add(id + "/" + uid);
          reader.read(uid, message(uid, fault));
        }
      }
    }

    private MailMessage message(long uid, Fault fault) {
      MessageSource source =
          new MessageSource() {
            @Override
            public InputStream open() throws IOException {
              raise(fault == Fault.CONTENT_FAILS, fault == Fault.CONTENT_THROWS_AN_ERROR);
              return new ByteArrayInputStream(octets(uid));
            }

            @Override
            public Instant arrival() {
              return Instant.ofEpochSecond(arrivals.get(uid));
            }

            @Override
            public long size() {
              return octets(uid).length;
            }
          };
      DocumentReader extractor =
          (file, checkpoint) -> {
            if (fault == Fault.DOCUMENT_UNREAD) {
              throw new DocumentReader.Unavailable("no time");
            }
            byte[] text = Arrays.copyOfRange(file.array(), PDF.length(), file.limit());
            return new Document(List.of(new Document.Piece("", true, text)), true, Duration.ZERO);
          };
      return new MailMessage(
          source, MailRules.DEFAULT.with(MailRules.ATTACHMENTS, "all"), Deadline.NONE, extractor);
    }

    private static void raise(boolean exception, boolean error) throws IOException {
      if (error) {
        throw new StackOverflowError();
      }
      if (exception) {
        throw new IOException("no such\r\nblob");
      }
    }
  }
}
