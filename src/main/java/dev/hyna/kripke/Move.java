package dev.hyna.kripke;

import dev.hyna.program.Step;
import dev.hyna.program.Value;
import org.jspecify.annotations.Nullable;

/**
 * A choice of the scheduler and the environment: a step, and the value that it reads, if it reads.
 */
public record Move(Step step, @Nullable Value input) {}
