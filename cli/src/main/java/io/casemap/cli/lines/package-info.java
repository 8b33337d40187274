/** The commands for plain text. */
@NullMarked
package io.casemap.cli.lines;

import org.jspecify.annotations.NullMarked;
