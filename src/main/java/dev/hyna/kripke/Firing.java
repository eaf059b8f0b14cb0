package dev.hyna.kripke;

import dev.hyna.program.Action;
import dev.hyna.program.RunError;
import org.jspecify.annotations.Nullable;

/** One step being taken. It is reused, so that a search allocates nothing. */
final class Firing {
  /** The world before the step, which the step turns into the world after it. */
  final Slots slots;

  /** The low 64 bits of the value that the step reads, if it reads. */
  long input;

  @Nullable Action action;
  Transition.@Nullable Output output;
  @Nullable RunError error;

  Firing(Slots slots) {
    this.slots = slots;
  }
}
