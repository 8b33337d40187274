/** The tests, comparators and validation behind the factory. Not API. */
@NullMarked
package io.casemap.sieve.internal;

import org.jspecify.annotations.NullMarked;
