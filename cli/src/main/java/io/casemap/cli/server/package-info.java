/** The commands that run an embedded James. */
@NullMarked
package io.casemap.cli.server;

import org.jspecify.annotations.NullMarked;
