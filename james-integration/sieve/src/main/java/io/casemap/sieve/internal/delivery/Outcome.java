package io.casemap.sieve.internal.delivery;

import java.util.List;

/**
 * What became of a message.
 *
 * @param done the actions that were carried out, as a script would write them
 * @param faults what went wrong; if anything did, the message was also kept
 */
public record Outcome(List<String> done, List<String> faults) {}
