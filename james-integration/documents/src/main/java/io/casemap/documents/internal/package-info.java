/** The host's side: it starts the extracting processes, and loads no class of Tika. */
@NullMarked
package io.casemap.documents.internal;

import org.jspecify.annotations.NullMarked;
