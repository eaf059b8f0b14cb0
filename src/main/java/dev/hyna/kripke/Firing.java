package dev.hyna.kripke;

import dev.hyna.program.Action;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import org.jspecify.annotations.Nullable;

/** The scratch state of one step being taken. It is reused, so that a search allocates nothing. */
final class Firing {
  /** The world after the step. */
  final long[] slots;

  /** The low 64 bits of the value that the step reads, if it reads. */
  long input;

  @Nullable Action action;
  Transition.@Nullable Output output;
  @Nullable RunError error;

  Firing(Program program) {
    this.slots = new long[World.slotCount(program)];
  }
}
