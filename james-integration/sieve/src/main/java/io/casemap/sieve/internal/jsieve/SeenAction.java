package io.casemap.sieve.internal.jsieve;

import java.time.Duration;

/**
 * Hands a {@code SieveMessage} a key of "duplicate", which it records once its user has delivered
 * the message. It is not among the actions that the user sees.
 */
public record SeenAction(String key, Duration period) implements org.apache.jsieve.mail.Action {}
