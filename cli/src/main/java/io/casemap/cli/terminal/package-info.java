/** What every command shares: the standard streams, lines of input, and common options. */
@NullMarked
package io.casemap.cli.terminal;

import org.jspecify.annotations.NullMarked;
