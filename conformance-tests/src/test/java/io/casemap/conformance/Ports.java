package io.casemap.conformance;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;

/**
 * Free ports for servers that bind them seconds later. Each JVM of the tests has a range of its
 * own, below those that the system hands out, so that nobody takes a port meanwhile.
 */
final class Ports {
  private static final int RANGE = 5000;
  private static final int FIRST = 20_000 + Integer.getInteger("fork.number", 0) % 2 * RANGE;

  /** Keeps two builds on one machine apart. */
  private static int offset = (int) (ProcessHandle.current().pid() * 101 % RANGE);

  private Ports() {}

  static synchronized int next() throws IOException {
    for (int tries = 0; tries < RANGE; tries++) {
      offset = (offset + 1) % RANGE;
      if (isFree(FIRST + offset)) {
        return FIRST + offset;
      }
    }
    throw new BindException("no port is free from " + FIRST + " on");
  }

  private static boolean isFree(int port) throws IOException {
    try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return probe.isBound();
    } catch (BindException taken) {
      return false;
    }
  }
}
