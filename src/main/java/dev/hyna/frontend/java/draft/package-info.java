/**
 * Holds an inlined Java program as a rough graph, shrinks it, and gives its variables their types.
 */
@NullMarked
package dev.hyna.frontend.java.draft;

import org.jspecify.annotations.NullMarked;
