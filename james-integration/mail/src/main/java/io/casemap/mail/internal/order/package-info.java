/** Sorting and threading. Not public API. */
@NullMarked
package io.casemap.mail.internal.order;

import org.jspecify.annotations.NullMarked;
