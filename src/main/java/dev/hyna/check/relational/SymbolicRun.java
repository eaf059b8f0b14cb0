package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.kripke.Move;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The paths that lead to a symbolic state, as a graph of steps and joins. Values for the symbols
 * pick one of them.
 */
final class SymbolicRun {
  static final SymbolicRun EMPTY = new SymbolicRun(null, null, null, null);

  private final @Nullable SymbolicRun before;
  private final @Nullable Step step;

  /** What the step reads; or at a join, the condition under which {@code before} was the way. */
  private final @Nullable IntTerm term;

  private final @Nullable SymbolicRun otherwise;

  private SymbolicRun(
      @Nullable SymbolicRun before,
      @Nullable Step step,
      @Nullable IntTerm term,
      @Nullable SymbolicRun otherwise) {
    this.before = before;
    this.step = step;
    this.term = term;
    this.otherwise = otherwise;
  }

  SymbolicRun then(Step next, @Nullable IntTerm input) {
    return new SymbolicRun(this, next, input, null);
  }

  /** The same, with another term for what the last step reads. */
  SymbolicRun reading(IntTerm input) {
    return new SymbolicRun(before, step, input, null);
  }

  SymbolicRun orElse(IntTerm condition, SymbolicRun other) {
    return new SymbolicRun(this, null, condition, other);
  }

  /** The last step on one of the ways. */
  @Nullable Step lastStep() {
    SymbolicRun at = this;
    while (at.step == null && at.before != null) {
      at = at.before;
    }
    return at.step;
  }

  List<Move> moves(Function<IntTerm, BigInteger> values) {
    Deque<Move> moves = new ArrayDeque<>();
    for (SymbolicRun at = this; at.before != null; ) {
      BigInteger value = at.term == null ? BigInteger.ZERO : values.apply(at.term);
      if (at.step != null) {
        Place target = at.step.input();
        moves.push(
            new Move(at.step, target == null ? null : target.variable().type().valueOf(value)));
      }
      at =
          at.step != null || value.signum() != 0 ? at.before : Objects.requireNonNull(at.otherwise);
    }
    return List.copyOf(moves);
  }
}
