/** What becomes of a message after a script has run: gather, check, carry out. Not API. */
@NullMarked
package io.casemap.sieve.internal.delivery;

import org.jspecify.annotations.NullMarked;
