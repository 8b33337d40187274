/** Comparators and match types: how a test compares its values with its keys. Not API. */
@NullMarked
package io.casemap.sieve.internal.match;

import org.jspecify.annotations.NullMarked;
