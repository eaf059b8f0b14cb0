package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a number that each round of a loop lowers, which proves that the loop ends, since all
 * values are bounded. It tries the distances between what the loop's tests compare.
 */
final class Ranking {
  private static final int MOST_MEASURES = 12;

  private final SymbolicMachine machine;
  private final int loop;
  private final SymbolicState before;

  /** Those that have fallen on every way round so far. */
  private @Nullable List<Expr> measures;

  Ranking(SymbolicMachine machine, int loop, SymbolicState before) {
    this.machine = machine;
    this.loop = loop;
    this.before = before;
  }

  /**
   * Whether one measure falls on the way to this state, and on all ways for which this was true.
   */
  boolean falls(SymbolicState after) {
    List<Expr> falling =
        (measures == null ? guesses() : measures)
            .stream().filter(measure -> falls(measure, after)).toList();
    measures = falling.isEmpty() ? measures : falling;
    return !falling.isEmpty();
  }

  private boolean falls(Expr measure, SymbolicState after) {
    List<IntTerm> truths = new ArrayList<>(after.path.conjuncts());
    truths.add(
        machine.terms.atMost(
            SymbolicStep.valueOf(machine, measure, before),
            SymbolicStep.valueOf(machine, measure, after)));
    return machine.solve(truths).isImpossible();
  }

  private List<Expr> guesses() {
    Set<Expr> guesses = new LinkedHashSet<>();
    for (Step step : machine.nest.loops.get(loop).steps()) {
      step.guard()
          .walk(
              part -> {
                if (part instanceof Expr.Binary test
                    && test.operator().compares()
                    && test.left().type() instanceof Type.Range) {
                  guesses.add(Expr.binary(Operator.SUBTRACT, test.left(), test.right()));
                  guesses.add(Expr.binary(Operator.SUBTRACT, test.right(), test.left()));
                  // In Euclid's algorithm, say, one side falls while the other jumps about.
                  guesses.addAll(test.operands());
                }
              });
    }
    guesses.removeIf(guess -> guess instanceof Expr.Constant);
    return guesses.stream().limit(MOST_MEASURES).toList();
  }
}
