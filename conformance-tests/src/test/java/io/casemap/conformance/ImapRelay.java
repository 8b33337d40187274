package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Stands between a client and James, counts the FETCH commands, and breaks them on request. */
final class ImapRelay implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final ServerSocket listener = new ServerSocket(0, 8, LOOPBACK);
  private final AtomicInteger fetches = new AtomicInteger();
  private final AtomicLong octetsToCut = new AtomicLong(Long.MAX_VALUE);
  private volatile String refused = "\0";

  ImapRelay(James james) throws IOException {
    start(
        () -> {
          while (true) {
            Socket client = listener.accept();
            Socket server = new Socket(LOOPBACK, james.setup.imapPort);
            client.setTcpNoDelay(true);
            start(() -> relayCommands(client, server));
            start(() -> relayReplies(server, client));
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  int fetches() {
    return fetches.get();
  }

  /** Holds only if {@link #cutAfter} was not called. */
  long octetsSent() {
    return Long.MAX_VALUE - octetsToCut.get();
  }

  /** Drops the connection once this many more octets have reached the client. */
  void cutAfter(long octets) {
    octetsToCut.set(octets);
  }

  /** Answers NO to each FETCH that holds this text. */
  void refuse(String text) {
    refused = text;
  }

  private void relayCommands(Socket client, Socket server) throws IOException {
    try (server) {
      BufferedReader in =
          new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        boolean fetch = line.matches("\\S+ (UID )?FETCH .*");
        fetches.addAndGet(fetch ? 1 : 0);
        if (fetch && line.contains(refused)) {
          String reply = line.split(" ")[0] + " NO [UNAVAILABLE] storage is down\r\n";
          client.getOutputStream().write(reply.getBytes(ISO_8859_1));
        } else {
          server.getOutputStream().write((line + "\r\n").getBytes(ISO_8859_1));
        }
      }
    }
  }

  private void relayReplies(Socket server, Socket client) throws IOException {
    try (client) {
      InputStream in = server.getInputStream();
      byte[] buffer = new byte[8192];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        long allowed = octetsToCut.getAndAdd(-count);
        if (allowed < count) {
          octetsToCut.set(Long.MAX_VALUE);
          client.getOutputStream().write(buffer, 0, (int) allowed);
          return;
        }
        client.getOutputStream().write(buffer, 0, count);
      }
    }
  }

  private interface Job {
    void run() throws IOException;
  }

  private static void start(Job job) {
    Thread thread =
        new Thread(
            () -> {
              try {
                job.run();
              } catch (IOException closed) {
                // Every job ends when one of its sockets is closed.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
