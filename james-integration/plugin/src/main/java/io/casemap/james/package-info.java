/** The classes that a James admin names in the server's configuration. */
@NullMarked
package io.casemap.james;

import org.jspecify.annotations.NullMarked;
