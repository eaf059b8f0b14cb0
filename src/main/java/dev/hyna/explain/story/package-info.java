/** Puts a diagnosis into words and labels, with the part that the schedule plays in it. */
@NullMarked
package dev.hyna.explain.story;

import org.jspecify.annotations.NullMarked;
