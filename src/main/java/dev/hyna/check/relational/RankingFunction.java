package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.TermSubstitution;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a number that each round of a loop lowers, which proves that the loop ends, since all
 * values are bounded. It tries the distances between what the loop's tests compare. A loop that
 * some input always leaves will do too, since such a loop is taken to be left.
 */
final class RankingFunction {
  private static final int MOST_MEASURES = 12;
  private static final List<BigInteger> PICKS =
      LongStream.of(0, 1, 2, -1).mapToObj(BigInteger::valueOf).toList();

  private final SymbolicMachine machine;
  private final int loop;
  private final SymbolicState before;

  /** The candidate numbers that have fallen on every way round the loop so far. */
  private @Nullable List<Expr> measures;

  /** The candidate inputs with which no way round the loop so far is taken. */
  private List<BigInteger> picks = PICKS;

  RankingFunction(SymbolicMachine machine, int loop, SymbolicState before) {
    this.machine = machine;
    this.loop = loop;
    this.before = before;
  }

  /**
   * Whether one number falls on, or one input avoids, this way round the loop and all ways that
   * were excused before.
   *
   * @param inputs the symbols that the round reads, and that may be assumed to take any value
   *     sooner or later
   */
  boolean excuses(SymbolicState after, List<IntTerm> inputs) {
    List<BigInteger> avoiding = picks.stream().filter(pick -> avoids(pick, inputs, after)).toList();
    List<Expr> falling =
        (measures == null ? guesses() : measures)
            .stream().filter(measure -> falls(measure, after)).toList();
    if (falling.isEmpty() && avoiding.isEmpty()) {
      return false;
    }
    measures = falling;
    picks = avoiding;
    return true;
  }

  /** How many reads of the thread came before the round. */
  int earlierReads(int thread) {
    return before.reads[thread];
  }

  private boolean avoids(BigInteger pick, List<IntTerm> inputs, SymbolicState after) {
    Map<IntTerm, IntTerm> values = new HashMap<>();
    inputs.forEach(input -> values.put(input, machine.terms.constant(input.bounds().wrap(pick))));
    TermSubstitution picked = TermSubstitution.of(machine.terms, values);
    return !inputs.isEmpty()
        && machine
            .solve(after.path.conjuncts().stream().map(picked::apply).toList())
            .isImpossible();
  }

  private boolean falls(Expr measure, SymbolicState after) {
    List<IntTerm> truths = new ArrayList<>(after.path.conjuncts());
    truths.add(
        machine.terms.atMost(machine.valueOf(measure, before), machine.valueOf(measure, after)));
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
