/** From a script's statements to a program, and the form of a command's definition. Not API. */
@NullMarked
package io.casemap.sieve.internal.compile;

import org.jspecify.annotations.NullMarked;
