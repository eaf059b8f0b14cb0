/** Writes the text report, and holds the wording that every format shares. */
@NullMarked
package dev.hyna.report;

import org.jspecify.annotations.NullMarked;
