/** A query as a tree of keys, the one evaluator that every host uses, and the hits. */
@NullMarked
package io.casemap.mail.internal.query;

import org.jspecify.annotations.NullMarked;
