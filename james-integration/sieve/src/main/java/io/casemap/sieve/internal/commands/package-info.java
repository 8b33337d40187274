/** The commands and tests of the language, one file for each extension. Not API. */
@NullMarked
package io.casemap.sieve.internal.commands;

import org.jspecify.annotations.NullMarked;
