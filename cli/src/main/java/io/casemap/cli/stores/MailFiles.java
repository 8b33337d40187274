package io.casemap.cli.stores;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.cli.terminal.LineReader;
import io.casemap.cli.terminal.Terminal;
import io.casemap.mail.internal.header.SentDate;
import io.casemap.mail.internal.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads mboxes, Maildirs, .eml files and folders of them, holding one message at a time. */
public final class MailFiles {
  public static final String DESCRIPTION =
      "An mbox, a Maildir, an .eml file, a folder of .eml files, or - for standard input.";

  private static final Pattern DATED_SEPARATOR =
      Pattern.compile("From .{0,200}? (\\w{3},? .{5,12} \\d\\d?:\\d\\d.*)");
  private static final Pattern QUOTED_FROM = Pattern.compile(">+From ");
  private static final Pattern FIELD = Pattern.compile("[!-9;-~]+[ \t]*:");
  private static final byte[] CRLF = {'\r', '\n'};

  /** Takes one message. */
  public interface Consumer {
    void accept(StoredMail mail) throws IOException;
  }

  private final Terminal terminal;
  private final Progress progress;
  private final Consumer consumer;
  private final List<String> notMail = new ArrayList<>();
  private int count;

  private MailFiles(Terminal terminal, Progress progress, Consumer consumer) {
    this.terminal = terminal;
    this.progress = progress;
    this.consumer = consumer;
  }

  /** Reads all that is mail, and then throws if anything was not. */
  public static void read(Terminal terminal, List<String> names, Consumer consumer)
      throws IOException {
    List<Path> files = requireAll(names);
    try (Progress progress = new Progress(terminal)) {
      MailFiles reader = new MailFiles(terminal, progress, consumer);
      for (Path file : files) {
        reader.readFile(file);
      }
      if (!reader.notMail.isEmpty()) {
        throw new IOException(
            String.join(", ", reader.notMail)
                + ": not mail, which starts with a header or with \"From \"");
      }
    }
  }

  /** The files that the names stand for. Throws if one is missing. */
  public static List<Path> requireAll(List<String> names) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String name : names) {
      files.addAll(filesIn(name));
    }
    return files;
  }

  private static List<Path> filesIn(String name) throws IOException {
    Path path = Path.of(name);
    if (name.equals("-") || !Files.isDirectory(path)) {
      if (!name.equals("-") && !Files.exists(path)) {
        throw new NoSuchFileException(name);
      }
      return List.of(path);
    }
    List<Path> maildir =
        Stream.of("cur", "new").map(path::resolve).filter(Files::isDirectory).toList();
    List<Path> files = new ArrayList<>();
    for (Path folder : maildir.isEmpty() ? List.of(path) : maildir) {
      try (Stream<Path> entries = Files.list(folder)) {
        entries
            .filter(Files::isRegularFile)
            .filter(
                file ->
                    file.getFileName()
                        .toString()
                        .matches(maildir.isEmpty() ? "(?i)[^.].*\\.eml" : "[^.].*"))
            .forEach(files::add);
      }
    }
    if (files.isEmpty() && maildir.isEmpty()) {
      throw new IOException(name + ": is no Maildir and holds no .eml files");
    }
    return files.stream().sorted(Comparator.comparing(Path::getFileName)).toList();
  }

  private void readFile(Path path) throws IOException {
    String file = path.toString();
    Instant modified =
        file.equals("-") ? Instant.EPOCH : Files.getLastModifiedTime(path).toInstant();
    try (InputStream in = terminal.open(path)) {
      LineReader lines = new LineReader(in, UTF_8);
      String first = next(lines);
      while (first != null && first.isBlank()) {
        first = next(lines);
      }
      if (first == null) {
        return;
      }
      if (FIELD.matcher(first).lookingAt()) {
        readSingle(file, first, lines, modified);
      } else if (first.startsWith("From ")) {
        readMbox(file, first, lines, modified);
      } else {
        notMail.add(file);
      }
    }
  }

  private void readSingle(String file, String first, LineReader lines, Instant arrival)
      throws IOException {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    for (String line = first; line != null; line = next(lines)) {
      append(line, message);
    }
    emit(file, message.toByteArray(), arrival);
  }

  private void readMbox(String file, String first, LineReader lines, Instant modified)
      throws IOException {
    Instant arrival = arrival(first, modified);
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    boolean afterEmptyLine = false;
    String line = next(lines);
    while (true) {
      String following = line == null ? null : next(lines);
      if (line == null || isSeparator(line, afterEmptyLine, following)) {
        emit(
            file,
            Arrays.copyOf(
                message.toByteArray(), message.size() - (afterEmptyLine ? CRLF.length : 0)),
            arrival);
        if (line == null) {
          return;
        }
        message.reset();
        arrival = arrival(line, modified);
      } else {
        append(
            line.startsWith(">") && QUOTED_FROM.matcher(line).lookingAt()
                ? line.substring(1)
                : line,
            message);
      }
      afterEmptyLine = line.isEmpty();
      line = following;
    }
  }

  /** Not every writer quotes "From " in a body, so a header must follow. */
  private static boolean isSeparator(
      String line, boolean afterEmptyLine, @Nullable String following) {
    return line.startsWith("From ")
        && (afterEmptyLine || DATED_SEPARATOR.matcher(line).matches())
        && following != null
        && FIELD.matcher(following).lookingAt();
  }

  private static Instant arrival(String separator, Instant byDefault) {
    Matcher date = DATED_SEPARATOR.matcher(separator);
    return date.matches() ? SentDate.parse(date.group(1)).orElse(byDefault) : byDefault;
  }

  /** A line with one char for each octet; of UTF-8, if an editor saved the file as UTF-16. */
  private static @Nullable String next(LineReader lines) throws IOException {
    byte[] octets = lines.next();
    if (octets != null && !UTF_8.equals(lines.charset())) {
      octets = Text.convert(octets, Stream.ofNullable(lines.charset()).toList()).octets();
    }
    return octets == null ? null : new String(octets, ISO_8859_1);
  }

  private static void append(String line, ByteArrayOutputStream message) {
    message.writeBytes(line.getBytes(ISO_8859_1));
    message.writeBytes(CRLF);
  }

  private void emit(String file, byte[] octets, Instant arrival) throws IOException {
    consumer.accept(new StoredMail(++count, file, octets, arrival));
    progress.step();
  }
}
