/** A compiled program, and the state of one run of it on one message. Not API. */
@NullMarked
package io.casemap.sieve.internal.run;

import org.jspecify.annotations.NullMarked;
