/** How substrings and wildcards are found, in keys and in unprepared text. */
@NullMarked
package io.casemap.internal.search;

import org.jspecify.annotations.NullMarked;
