/**
 * The commands and tests that we add to jSieve or replace in it, one file for each extension. Not
 * API.
 */
@NullMarked
package io.casemap.sieve.internal.words;

import org.jspecify.annotations.NullMarked;
