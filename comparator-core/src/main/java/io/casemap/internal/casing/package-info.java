/** Case mappings and normalization. i;unicode-casemap loads none of it. Not API. */
@NullMarked
package io.casemap.internal.casing;

import org.jspecify.annotations.NullMarked;
