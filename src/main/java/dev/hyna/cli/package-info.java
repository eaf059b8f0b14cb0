/** Runs the {@code hyna} command: its options, streams and exit statuses. */
@NullMarked
package dev.hyna.cli;

import org.jspecify.annotations.NullMarked;
