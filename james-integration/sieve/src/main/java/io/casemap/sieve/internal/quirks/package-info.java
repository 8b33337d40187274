/** Where jSieve and James depart from the RFCs, and stored scripts rely on it. Not API. */
@NullMarked
package io.casemap.sieve.internal.quirks;

import org.jspecify.annotations.NullMarked;
