package dev.hyna.check.execution;

import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Integers that depend on unknowns. A condition is such an integer that is always 0 or 1.
 *
 * @param <V> how they are represented
 */
public interface Algebra<V> {
  /**
   * What a step has done.
   *
   * @param passes where it is taken without a run error
   * @param shown what it outputs or releases; for a public read, the index; and otherwise 0
   */
  record StepResult<V>(
      V passes, Map<RunError, V> errors, List<V> cells, List<Integer> locations, V shown) {}

  V number(BigInteger number);

  /** Its value if it plainly depends on no unknown, and otherwise null. */
  @Nullable BigInteger constant(V value);

  V equal(V left, V right);

  V choose(V condition, V then, V otherwise);

  boolean isPossible(V condition);

  /** What each integer is worth under some values that satisfy the condition, if any do. */
  @Nullable Function<V, BigInteger> solve(V condition);

  /** Takes a step where the condition holds. The input is what it reads, if it reads. */
  StepResult<V> take(
      Program program, Step step, List<V> cells, List<Integer> locations, V condition, V input);

  /** Where these values of the cells satisfy {@link Program#initially}. */
  default V isInitial(Program program, List<V> cells) {
    if (program.initially().is(true)) {
      return number(1);
    }
    Origin origin = new Origin(Origin.Kind.CONTROL, program.variables().get(0).span(), null);
    Step test = new Step(0, 0, 0, 0, program.initially(), List.of(), Step.NO_CHOICE, origin);
    return take(program, test, cells, List.of(ThreadGraph.IDLE), number(1), number(0)).passes();
  }

  default V number(long number) {
    return number(BigInteger.valueOf(number));
  }

  default V and(V left, V right) {
    return choose(left, right, number(0));
  }

  default V or(V left, V right) {
    return choose(left, number(1), right);
  }

  default V not(V condition) {
    return choose(condition, number(0), number(1));
  }

  default V without(V left, V right) {
    return choose(right, number(0), left);
  }
}
