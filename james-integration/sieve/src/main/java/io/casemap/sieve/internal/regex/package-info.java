/** POSIX regular expressions over a collation's keys, with re2j. Not API. */
@NullMarked
package io.casemap.sieve.internal.regex;

import org.jspecify.annotations.NullMarked;
