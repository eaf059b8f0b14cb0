/** The text report, and the wording that every format shares. */
@NullMarked
package dev.hyna.report;

import org.jspecify.annotations.NullMarked;
