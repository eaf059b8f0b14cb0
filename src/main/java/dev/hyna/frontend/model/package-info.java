/** Reads Kripke structures and recorded runs, as programs with a location for each world. */
@NullMarked
package dev.hyna.frontend.model;

import org.jspecify.annotations.NullMarked;
