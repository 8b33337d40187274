/** Collations for Apache jSieve. Start at {@link io.casemap.sieve.CasemapSieve}. */
@NullMarked
package io.casemap.sieve;

import org.jspecify.annotations.NullMarked;
