package io.casemap.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.mail.internal.text.Text;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The standard streams, in UTF-8 whatever the locale. */
public final class Terminal {
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]");

  /** The reader of our output has gone, which is no error of ours. */
  public static final class OutputClosed extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final InputStream in;
  private final OutputStream out;
  private final PrintWriter errors;
  private final boolean outIsScreen;
  private final boolean errorsAreScreen;
  private boolean failed;

  public Terminal(
      InputStream in,
      OutputStream out,
      OutputStream errors,
      boolean outIsScreen,
      boolean errorsAreScreen) {
    this.in = in;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.errors = new PrintWriter(errors, true, UTF_8);
    this.outIsScreen = outIsScreen;
    this.errorsAreScreen = errorsAreScreen;
  }

  public static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        isScreen(1),
        isScreen(2));
  }

  /** System.console() also wants standard input to be a terminal, which in a pipeline it is not. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isScreen(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
          .toString()
          .matches("/dev/(pts/|tty|console).*");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }

  /** Shows control characters, and those that reorder a line, as \\uXXXX. That is also JSON. */
  public static String escape(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(c -> "\\\\u" + HexFormat.of().toHexDigits(c.group().charAt(0)));
  }

  /** Opens a file, or standard input for "-". Output is flushed before each wait for input. */
  public InputStream open(Path file) throws IOException {
    String name = file.toString();
    if (!name.equals("-") && Files.isDirectory(file)) {
      throw new IOException(name + ": is a directory");
    }
    return new FilterInputStream(name.equals("-") ? in : Files.newInputStream(file)) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        flush();
        return super.read(into, offset, length);
      }

      @Override
      public void close() throws IOException {
        if (!name.equals("-")) {
          super.close();
        }
      }
    };
  }

  public boolean outIsScreen() {
    return outIsScreen;
  }

  public boolean errorsAreScreen() {
    return errorsAreScreen;
  }

  public void println(String line) throws IOException {
    println("", line.getBytes(UTF_8));
  }

  /** Prints a line that holds text of the user's. */
  public void printEscaped(String line) throws IOException {
    println(escape(line));
  }

  /** Prints a line in the way of {@link String#format}. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is Error Prone's own.
  public void printFormatted(String format, Object... values) throws IOException {
    println(String.format(Locale.ROOT, format, values));
  }

  private void println(String prefix, byte[] line) throws IOException {
    try {
      out.write(prefix.getBytes(UTF_8));
      out.write(line);
      out.write('\n');
    } catch (IOException e) {
      throw classify(e);
    }
  }

  /** Prints a line of the user's input as it was, except that a screen gets no controls but tab. */
  public void printText(String prefix, Text line) throws IOException {
    println(
        prefix, outIsScreen ? escapeKeepingTabs(line.toString()).getBytes(UTF_8) : line.octets());
  }

  public static String escapeKeepingTabs(String text) {
    return Stream.of(text.split("\t", -1)).map(Terminal::escape).collect(Collectors.joining("\t"));
  }

  /**
   * Escapes a line for a screen, and shows the chars that are marked in colour, unless NO_COLOR is
   * set.
   */
  public static String highlight(String line, BitSet marked) {
    if (!System.getenv().getOrDefault("NO_COLOR", "").isEmpty()) {
      return escapeKeepingTabs(line);
    }
    StringBuilder shown = new StringBuilder();
    int end = 0;
    for (int start = marked.nextSetBit(0); start >= 0; start = marked.nextSetBit(end)) {
      shown.append(escapeKeepingTabs(line.substring(end, start)));
      end = marked.nextClearBit(start);
      shown
          .append("\u001B[1;31m")
          .append(escapeKeepingTabs(line.substring(start, end)))
          .append("\u001B[0m");
    }
    return shown.append(escapeKeepingTabs(line.substring(end))).toString();
  }

  public void flush() throws IOException {
    try {
      out.flush();
    } catch (IOException e) {
      throw classify(e);
    }
  }

  /**
   * Java tells a closed pipe only by the system's message, which is in the user's language. So this
   * breaks a pipe of its own, to learn that message.
   */
  private static IOException classify(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return failure;
    } catch (IOException closedPipe) {
      return Objects.equals(closedPipe.getMessage(), failure.getMessage())
          ? new OutputClosed()
          : failure;
    }
  }

  public void warn(String message) {
    errors.println("casemap: " + escape(message));
  }

  /** Gives advice, after the output so far, if a person is watching. */
  public void hint(String advice) throws IOException {
    if (errorsAreScreen) {
      flush();
      warn(advice);
    }
  }

  /** Reports an error after which the command goes on. It will still exit with an error. */
  public void fail(String message) {
    failed = true;
    warn(message);
  }

  public boolean failed() {
    return failed;
  }

  public void warn(Exception failure) {
    warn(
        failure instanceof FileSystemException onDisk
            ? onDisk.getFile() + ": " + reason(onDisk)
            : Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
  }

  /** Java gives the commonest reasons only as the exception's class. */
  public static String reason(FileSystemException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        Objects.requireNonNullElse(failure.getReason(), failure.getClass().getSimpleName());
    return reason.startsWith("Too many levels") ? "it is a link that loops" : reason;
  }

  public PrintWriter helpWriter() {
    return new PrintWriter(out, true, UTF_8);
  }

  public PrintWriter errorWriter() {
    return errors;
  }
}
