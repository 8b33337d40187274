/** {@code casemap sieve}, the dry run of a script. */
@NullMarked
package io.casemap.cli.sieve;

import org.jspecify.annotations.NullMarked;
