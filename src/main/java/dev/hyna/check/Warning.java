package dev.hyna.check;

import dev.hyna.source.Code;

/** What a check can warn of. */
public enum Warning implements Code {
  ACTION_LEAK,
  DEADLOCK,
  RUN_ERROR,
  UNREACHED_NODE,
  CONSTANT_TRACK,
  UNWATCHED,
  FIXED_SECRET,
  NO_SOLVER
}
