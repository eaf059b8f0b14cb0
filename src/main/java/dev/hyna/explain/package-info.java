/** Internal. Violations in, findings out: replay, shortening, sink, cause and flow. */
@NullMarked
package dev.hyna.explain;

import org.jspecify.annotations.NullMarked;
