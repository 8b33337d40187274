/** The commands for mail in files. */
@NullMarked
package io.casemap.cli.mail;

import org.jspecify.annotations.NullMarked;
