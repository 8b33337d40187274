/**
 * From a script's octets to jSieve's tree, and from a node's arguments to a checked call. Not API.
 */
@NullMarked
package io.casemap.sieve.internal.syntax;

import org.jspecify.annotations.NullMarked;
