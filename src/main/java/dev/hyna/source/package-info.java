/** Internal. Files, spans and diagnostics. */
@NullMarked
package dev.hyna.source;

import org.jspecify.annotations.NullMarked;
