/** Writes what {@code hyna run} prints. */
@NullMarked
package dev.hyna.report.run;

import org.jspecify.annotations.NullMarked;
