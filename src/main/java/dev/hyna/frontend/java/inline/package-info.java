/**
 * Inlines a Java program by running its instructions on sets of values. What is the same in every
 * run is folded away, and the rest is left behind as steps.
 */
@NullMarked
package dev.hyna.frontend.java.inline;

import org.jspecify.annotations.NullMarked;
