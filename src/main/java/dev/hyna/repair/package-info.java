/**
 * Searches for small edits of a program's text that make its policies hold.
 *
 * <p>The classes named {@code *Edits} only propose, and may propose nonsense. {@link
 * dev.hyna.repair.EditChecker} loads and checks each edited text, and that alone makes a repair
 * right.
 */
@NullMarked
package dev.hyna.repair;

import org.jspecify.annotations.NullMarked;
