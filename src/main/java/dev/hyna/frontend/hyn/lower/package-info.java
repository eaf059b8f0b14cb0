/** Writes a typed tree out as the variables, threads and steps of a {@code Program}. */
@NullMarked
package dev.hyna.frontend.hyn.lower;

import org.jspecify.annotations.NullMarked;
