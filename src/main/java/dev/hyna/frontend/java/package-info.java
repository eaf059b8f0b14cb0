/** Reads Java source, with its labels or a RIFL file, and gives a program and its policies. */
@NullMarked
package dev.hyna.frontend.java;

import org.jspecify.annotations.NullMarked;
