/** Puts the plugin into a James's working directory, and takes it out. */
@NullMarked
package io.casemap.cli.install;

import org.jspecify.annotations.NullMarked;
