/** Follows dependences in two failing runs to the sink, the source and the cause. */
@NullMarked
package dev.hyna.explain.cause;

import org.jspecify.annotations.NullMarked;
