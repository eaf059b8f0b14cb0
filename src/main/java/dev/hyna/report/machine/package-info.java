/** Writes reports for other programs to read: JSON, SARIF and JUnit XML. */
@NullMarked
package dev.hyna.report.machine;

import org.jspecify.annotations.NullMarked;
