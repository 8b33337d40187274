package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Base64;
import java.util.List;

/** A ManageSieve connection. */
final class ManageSieve extends Wire {
  final List<String> greeting;

  ManageSieve(James james) throws IOException {
    this(james.setup.sievePort);
  }

  ManageSieve(int port) throws IOException {
    super(port);
    greeting = readReply();
  }

  static String credentials(String user, String password) {
    return "\""
        + Base64.getEncoder().encodeToString(("\0" + user + "\0" + password).getBytes(UTF_8))
        + "\"";
  }

  ManageSieve login(String user) throws IOException {
    assertThat(status("AUTHENTICATE \"PLAIN\" " + credentials(user, James.PASSWORD)))
        .startsWith("OK");
    return this;
  }

  /** Returns the last line of the reply. */
  String put(String name, String script) throws IOException {
    return status("PUTSCRIPT \"" + name + "\" " + literal(script));
  }

  void activate(String name, String script) throws IOException {
    assertThat(put(name, script)).startsWith("OK");
    assertThat(status("SETACTIVE \"" + name + "\"")).isEqualTo("OK");
  }

  List<String> readReply() throws IOException {
    return readThrough("OK|NO|BYE");
  }

  List<String> send(String command) throws IOException {
    write(command + "\r\n");
    return readReply();
  }

  String status(String command) throws IOException {
    List<String> reply = send(command);
    return reply.get(reply.size() - 1);
  }
}
