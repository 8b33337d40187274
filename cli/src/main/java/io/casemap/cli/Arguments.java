package io.casemap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Under an ASCII locale, as in cron or a container, the JVM loses the arguments' other octets. */
final class Arguments {
  private Arguments() {}

  /** Reads them again from Linux's own record, if any were lost. */
  static String[] inUtf8(String[] args) {
    if (Stream.of(args).noneMatch(arg -> arg.contains("\uFFFD"))) {
      return args;
    }
    try {
      String[] all =
          new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8).split("\0", -1);
      int end = all.length - 1;
      return end > args.length ? Arrays.copyOfRange(all, end - args.length, end) : args;
    } catch (IOException e) {
      return args;
    }
  }
}
