package dev.hyna.kripke;

import dev.hyna.program.RunError;

/** Carries a run error out of an evaluation. It has no stack trace, so it is cheap to throw. */
final class Crash extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient RunError error;

  Crash(RunError error) {
    super(null, null, false, false);
    this.error = error;
  }
}
