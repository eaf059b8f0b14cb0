package dev.hyna.grading;

import dev.hyna.source.Code;

/** Why a submission or an assignment is refused unchecked. */
public enum GradingError implements Code {
  PINNED,
  FORBIDDEN,
  BAD_PIN,
  BAD_SOLUTION
}
