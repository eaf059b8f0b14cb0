package dev.hyna.explain;

import dev.hyna.source.Code;

/** What a policy that holds does not look at. */
public enum BlindSpot implements Code {
  /** {@code od} holds, and {@code noninterference} of the same track would not. */
  OD_BLIND_SPOT,
  /** {@code noninterference} holds only by excusing a run that a secret keeps from finishing. */
  TERMINATION_BLIND_SPOT
}
