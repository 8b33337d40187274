/** From a script's text to its statements, by jSieve's grammar. Not API. */
@NullMarked
package io.casemap.sieve.internal.parse;

import org.jspecify.annotations.NullMarked;
