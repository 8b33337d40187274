/** Sieve at delivery, and ManageSieve. Not API. */
@NullMarked
package io.casemap.james.internal.sieve;

import org.jspecify.annotations.NullMarked;
