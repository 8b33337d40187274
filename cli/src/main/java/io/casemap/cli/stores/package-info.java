/** Finds and reads mail as mail programs save it. */
@NullMarked
package io.casemap.cli.stores;

import org.jspecify.annotations.NullMarked;
