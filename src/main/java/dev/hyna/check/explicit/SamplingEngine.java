package dev.hyna.check.explicit;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Question;
import dev.hyna.check.reduce.ThreadSymmetry;
import dev.hyna.kripke.Inputs;
import dev.hyna.kripke.Symmetry;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Looks for violations along random runs, on a few values of each wide input, long before all
 * worlds could be listed. That finds most races among many threads, and the plain leaks of programs
 * on which the exact engines founder, such as {@code l := a * b} on 32 bits. It proves nothing.
 */
public final class SamplingEngine implements Engine {
  private static final int FIRST_STEPS = 256;
  private static final int MOST_STEPS = 1 << 20;
  private static final int MAX_CONSTANTS = 12;

  @Override
  public void decide(Question question, Budget budget, Evidence evidence) {
    Program program = question.program();
    Symmetry symmetry = ThreadSymmetry.of(question);
    Deque<Inputs> samples = new ArrayDeque<>();
    samples.add(Inputs.sampled(Stream.of(0, 1, 2).map(BigInteger::valueOf).toList()));
    samples.add(Inputs.sampled(constants(program)));
    // It stops at the first finding, since the exact engines are better at finding all.
    for (int steps = Math.min(FIRST_STEPS + 4 * program.steps().size(), MOST_STEPS);
        steps <= MOST_STEPS && !samples.isEmpty() && !evidence.isRefuted();
        steps *= 2) {
      Inputs inputs = samples.remove();
      WorldGraph graph = WorldGraph.sample(program, symmetry, inputs, steps, budget);
      ExplicitEngine.check(question, graph, budget, evidence);
      if (!graph.hasNoFrontier()) {
        samples.add(inputs);
      }
    }
    throw new GaveUp(GaveUp.Why.UNSUPPORTED, "only some runs were tried");
  }

  /**
   * The numbers around 0, and those at and just above the program's constants, its guards' first.
   */
  private static List<BigInteger> constants(Program program) {
    Set<BigInteger> numbers =
        new LinkedHashSet<>(List.of(BigInteger.ZERO, BigInteger.ONE, BigInteger.ONE.negate()));
    Consumer<Expr> collect =
        expr -> {
          if (expr instanceof Expr.Constant constant && numbers.size() < MAX_CONSTANTS) {
            numbers.add(constant.value().number());
            numbers.add(constant.value().number().add(BigInteger.ONE));
          }
        };
    program.steps().forEach(step -> step.guard().walk(collect));
    program.steps().forEach(step -> step.forEachExpr(expr -> expr.walk(collect)));
    return List.copyOf(numbers);
  }
}
