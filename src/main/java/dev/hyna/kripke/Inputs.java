package dev.hyna.kripke;

import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Type;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Which values the arbitrary variables and the reads take: all of them, or a sample. A sample gives
 * only real runs, so it can refute a policy, but it can never prove one.
 */
public final class Inputs {
  public static final Inputs ALL = new Inputs(List.of());

  /** Past this many combinations, a sample varies one cell at a time. */
  private static final int MAX_SAMPLED_STARTS = 512;

  private final List<BigInteger> sample;

  private Inputs(List<BigInteger> sample) {
    this.sample = sample;
  }

  /** These numbers, wrapped into each type that has more values than that. */
  public static Inputs sampled(List<BigInteger> numbers) {
    return new Inputs(List.copyOf(numbers));
  }

  /** The low 64 bits of the values of one input, in order. */
  static final class Values {
    /** For a step that reads nothing, and so is taken in one way. */
    static final Values NONE = new Values(0, 1, null);

    private final long first;
    private final long count;
    private final long @Nullable [] listed;

    private Values(long first, long count, long @Nullable [] listed) {
      this.first = first;
      this.count = count;
      this.listed = listed;
    }

    long count() {
      return count;
    }

    long at(long position) {
      return listed == null ? first + position : listed[(int) position];
    }
  }

  public boolean leavesOut(Type type) {
    return !sample.isEmpty() && type.size().compareTo(BigInteger.valueOf(sample.size())) > 0;
  }

  Values of(Type type) {
    if (!leavesOut(type)) {
      return new Values(
          type.min().longValue(),
          type.size().min(BigInteger.valueOf(Long.MAX_VALUE)).longValue(),
          null);
    }
    long[] listed =
        sample.stream().mapToLong(number -> type.wrap(number).longValue()).distinct().toArray();
    return new Values(0, listed.length, listed);
  }

  /** Visits each initial world that begins with a start's slots, which it overwrites. */
  void forEachStart(Program program, long[] slots, Budget budget, Consumer<long[]> visitor) {
    if (program.initially().is(true)) {
      forEachChoice(program, slots, visitor);
      return;
    }
    Evaluators.Evaluator admitted = new Evaluators(program).of(program.initially());
    Consumer<long[]> filter =
        world -> {
          budget.spend(1);
          try {
            if (admitted.in(world) != 0) {
              visitor.accept(world);
            }
          } catch (Crash crash) {
            // Values on which the condition fails do not satisfy it.
          }
        };
    // The program's example comes first, since a sample may hold no other initial world.
    filter.accept(slots.clone());
    forEachChoice(program, slots, filter);
  }

  private void forEachChoice(Program program, long[] slots, Consumer<long[]> visitor) {
    List<Cell> cells = program.arbitraryCells();
    List<Values> values = cells.stream().map(cell -> of(cell.type())).toList();
    double combinations = values.stream().mapToDouble(Values::count).reduce(1, (a, b) -> a * b);
    if (sample.isEmpty()) {
      InputWidth.requireListable(program.arbitrary(), combinations);
    }
    boolean oneAtATime = !sample.isEmpty() && combinations > MAX_SAMPLED_STARTS;
    long[] positions = new long[cells.size()];
    for (int i = 0; i < positions.length; i++) {
      slots[cells.get(i).index()] = values.get(i).at(0);
    }
    visitor.accept(slots.clone());
    // Counts like an odometer; or, one at a time, like one that never goes back to its first wheel.
    for (int wheel = 0; wheel < positions.length; ) {
      positions[wheel] = (positions[wheel] + 1) % values.get(wheel).count();
      slots[cells.get(wheel).index()] = values.get(wheel).at(positions[wheel]);
      if (positions[wheel] == 0) {
        wheel++;
      } else {
        visitor.accept(slots.clone());
        wheel = oneAtATime ? wheel : 0;
      }
    }
  }
}
