package dev.hyna.explain;

import dev.hyna.source.Code;

/** Why a determinism fails. The first that applies is the cause. */
public enum Cause implements Code {
  EXPLICIT,
  TERMINATION,
  RACE,
  IMPLICIT
}
