/** Writes the visual report: one HTML file that holds the viewer and the results it shows. */
@NullMarked
package dev.hyna.report.html;

import org.jspecify.annotations.NullMarked;
