/** What a script costs, and the limits that keep one user from taking all. */
@NullMarked
package io.casemap.sieve.internal.cost;

import org.jspecify.annotations.NullMarked;
