/** Holds files, spans in them and diagnostics about them. */
@NullMarked
package dev.hyna.source;

import org.jspecify.annotations.NullMarked;
