/** Replays the runs of a violation, and says where they differ and how they go on. */
@NullMarked
package dev.hyna.explain.replay;

import org.jspecify.annotations.NullMarked;
