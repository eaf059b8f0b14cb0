/** Shrinks the graph of an inlined Java program, and gives its variables their types. */
@NullMarked
package dev.hyna.frontend.java.draft;

import org.jspecify.annotations.NullMarked;
