/**
 * The engine behind jSieve's API: its factory, its mail adapters and a host's commands. Not API.
 */
@NullMarked
package io.casemap.sieve.internal.jsieve;

import org.jspecify.annotations.NullMarked;
