/** Turns text into a program and its policies. */
@NullMarked
package dev.hyna.frontend;

import org.jspecify.annotations.NullMarked;
