/** Limits the time, work and memory of one check, and reports its progress. */
@NullMarked
package dev.hyna.work;

import org.jspecify.annotations.NullMarked;
