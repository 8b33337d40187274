/** A script as it is written: its text, its statements and its faults. Not API. */
@NullMarked
package io.casemap.sieve.internal.syntax;

import org.jspecify.annotations.NullMarked;
