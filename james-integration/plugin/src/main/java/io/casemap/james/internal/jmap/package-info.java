/** Translates JMAP's Email/query and SearchSnippet/get (RFC 8621) for the search engine. */
@NullMarked
package io.casemap.james.internal.jmap;

import org.jspecify.annotations.NullMarked;
