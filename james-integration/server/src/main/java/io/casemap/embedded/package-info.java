/** Starts James inside the command's process. Not API. */
@NullMarked
package io.casemap.embedded;

import org.jspecify.annotations.NullMarked;
