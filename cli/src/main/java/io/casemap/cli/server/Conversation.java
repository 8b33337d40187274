package io.casemap.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The demo's client for IMAP, SMTP and ManageSieve, which all send a line and read some back. */
final class Conversation implements Closeable {
  private static final int TIMEOUT_MILLIS = 120_000;

  private final Socket socket;
  private final BufferedReader in;
  private final Pattern lastLine;
  private final Pattern success;

  private Conversation(int port, String greeting, String lastLine, String success)
      throws IOException {
    this.socket = new Socket(LocalServer.ADDRESS, port);
    this.lastLine = Pattern.compile(lastLine);
    this.success = Pattern.compile(success);
    socket.setSoTimeout(TIMEOUT_MILLIS);
    in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    readThrough(Pattern.compile(greeting));
  }

  static Conversation imap(int port) throws IOException {
    return new Conversation(port, "\\* OK", "a ", "a OK");
  }

  static Conversation smtp(int port) throws IOException {
    return new Conversation(port, "220 ", "\\d{3} ", "[23]");
  }

  static Conversation manageSieve(int port) throws IOException {
    return new Conversation(port, "OK", "OK|NO|BYE", "OK");
  }

  static String literal(String text) {
    return "{" + text.getBytes(UTF_8).length + "+}\r\n" + text;
  }

  /** Returns the lines of the reply, or throws if it is a refusal. */
  List<String> send(String command) throws IOException {
    socket.getOutputStream().write((command + "\r\n").getBytes(UTF_8));
    List<String> reply = readThrough(lastLine);
    String status = reply.get(reply.size() - 1);
    if (!success.matcher(status).lookingAt()) {
      throw new IOException("the server refused a command: " + status);
    }
    return reply;
  }

  private List<String> readThrough(Pattern end) throws IOException {
    List<String> lines = new ArrayList<>();
    String line;
    do {
      line = in.readLine();
      if (line == null) {
        throw new EOFException("the server closed the connection");
      }
      lines.add(line);
    } while (!end.matcher(line).lookingAt());
    return lines;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
