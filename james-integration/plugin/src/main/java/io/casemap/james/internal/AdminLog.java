package io.casemap.james.internal;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The few lines that an admin should see although nothing is wrong. */
public final class AdminLog {
  private static final Logger OURS = LoggerFactory.getLogger("io.casemap.james");

  /** James's sample logback.xml shows INFO only for loggers under org.apache.james. */
  private static final Logger UNDER_JAMES = LoggerFactory.getLogger("org.apache.james.casemap");

  private AdminLog() {}

  public static void info(String line) {
    (OURS.isInfoEnabled() ? OURS : UNDER_JAMES).info("{}", line);
  }
}
