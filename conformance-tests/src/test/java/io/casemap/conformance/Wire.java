package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A line protocol on a loopback socket. Text is UTF-8. */
class Wire implements Closeable {
  private Socket socket;
  private InputStream in;
  private Charset literals = UTF_8;

  Wire(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(60_000);
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
  }

  static String literal(String text) {
    return "{" + text.getBytes(UTF_8).length + "+}\r\n" + text;
  }

  void readLiteralsAs(Charset charset) {
    literals = charset;
  }

  void write(String text) throws IOException {
    write(text.getBytes(UTF_8));
  }

  void write(byte[] octets) throws IOException {
    socket.getOutputStream().write(octets);
  }

  /** Reads lines, and the literals that they announce, through one that starts with a match. */
  List<String> readThrough(String lastLine) throws IOException {
    List<String> lines = new ArrayList<>();
    while (true) {
      String line = readLine();
      lines.add(line);
      Matcher literal = Pattern.compile("\\{(\\d+)}$").matcher(line);
      boolean last = Pattern.compile(lastLine).matcher(line).lookingAt();
      if (literal.find()) {
        String text = new String(in.readNBytes(Integer.parseInt(literal.group(1))), literals);
        if (last) {
          lines.set(lines.size() - 1, line + "\r\n" + text + readLine());
        } else {
          lines.add(text);
        }
      }
      if (last) {
        return lines;
      }
    }
  }

  private String readLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int octet = in.read(); octet != '\n'; octet = in.read()) {
      if (octet < 0) {
        throw new EOFException();
      }
      line.write(octet);
    }
    return line.toString(UTF_8).stripTrailing();
  }

  void startTls(Path trustedKeystore) throws Exception {
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(trustedKeystore.toFile(), "secret".toCharArray()));
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    socket = context.getSocketFactory().createSocket(socket, "localhost", socket.getPort(), true);
    in = new BufferedInputStream(socket.getInputStream());
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  void closeUnchecked() {
    try {
      close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
