/**
 * The state of one run of a script, and the form of the commands and tests that change it. Not API.
 */
@NullMarked
package io.casemap.sieve.internal.run;

import org.jspecify.annotations.NullMarked;
