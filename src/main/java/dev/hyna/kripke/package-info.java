/** Interprets steps, and lists the Kripke structure that they span. */
@NullMarked
package dev.hyna.kripke;

import org.jspecify.annotations.NullMarked;
