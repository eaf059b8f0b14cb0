/** Internal. Time limits, cancellation and progress of one check. */
@NullMarked
package dev.hyna.work;

import org.jspecify.annotations.NullMarked;
