/** The extracting process, which is the only place where Tika runs. */
@NullMarked
package io.casemap.documents.internal.child;

import org.jspecify.annotations.NullMarked;
