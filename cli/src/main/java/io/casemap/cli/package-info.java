/** The casemap command. Its commands and flags are API; its classes are not. */
@NullMarked
package io.casemap.cli;

import org.jspecify.annotations.NullMarked;
