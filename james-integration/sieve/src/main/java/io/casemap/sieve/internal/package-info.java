/** The {@link io.casemap.sieve.internal.Engine}, which compiles scripts and runs them. Not API. */
@NullMarked
package io.casemap.sieve.internal;

import org.jspecify.annotations.NullMarked;
