/** Grades files against their own expectations, or against a lecturer's assignment. */
@NullMarked
package dev.hyna.grading;

import org.jspecify.annotations.NullMarked;
