/** Holds the slices of a program against the nodes of its policies. */
@NullMarked
package dev.hyna.check;

import org.jspecify.annotations.NullMarked;
