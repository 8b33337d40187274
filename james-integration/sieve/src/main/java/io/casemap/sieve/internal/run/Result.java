package io.casemap.sieve.internal.run;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * What a run that did not fail asks for.
 *
 * @param actions in the script's order, with the implicit keep if it holds
 * @param seen the keys of "duplicate" to record once the message is delivered, and for how long
 */
public record Result(List<Action> actions, Map<String, Duration> seen) {}
