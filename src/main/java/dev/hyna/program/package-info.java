/** Represents programs as threads of guarded steps, whatever language they were written in. */
@NullMarked
package dev.hyna.program;

import org.jspecify.annotations.NullMarked;
