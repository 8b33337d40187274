/** Tells what an attached file is by its content, and says how to ask for a document's text. */
@NullMarked
package io.casemap.mail.internal.files;

import org.jspecify.annotations.NullMarked;
