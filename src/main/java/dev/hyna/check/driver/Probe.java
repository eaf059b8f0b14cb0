package dev.hyna.check.driver;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Question;
import dev.hyna.check.Violation;
import dev.hyna.check.explicit.ExplicitEngine;
import dev.hyna.check.reduce.ThreadSymmetry;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Inputs;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Looks for violations on a few values of each wide input. That finds the plain leaks of programs
 * on which both exact engines founder, such as {@code l := a * b} on 32 bits. It proves nothing.
 */
final class Probe implements Engine {
  private static final long WORK = 1_000_000;
  private static final int MAX_CONSTANTS = 12;

  @Override
  public void decide(Question question, Budget budget, Evidence evidence) {
    run(
        question,
        Inputs.sampled(Stream.of(0, 1, 2).map(BigInteger::valueOf).toList()),
        budget,
        evidence);
    Set<BigInteger> more =
        new LinkedHashSet<>(List.of(BigInteger.ZERO, BigInteger.ONE, BigInteger.ONE.negate()));
    for (Step step : question.program().steps()) {
      step.guard()
          .walk(
              expr -> {
                if (expr instanceof Expr.Constant constant && more.size() < MAX_CONSTANTS) {
                  more.addAll(
                      List.of(
                          constant.value().number(),
                          constant.value().number().add(BigInteger.ONE)));
                }
              });
    }
    run(question, Inputs.sampled(List.copyOf(more)), budget, evidence);
    throw new GaveUp(GaveUp.Why.UNSUPPORTED, "only a few values of each input were tried");
  }

  private static void run(Question question, Inputs inputs, Budget budget, Evidence sound) {
    Program program = question.program();
    Evidence sampled = new Evidence(question);
    Budget part = budget.limitedTo(WORK);
    try {
      ExplicitEngine.check(
          question,
          WorldGraph.explore(program, ThreadSymmetry.of(question), inputs, part),
          part,
          sampled);
    } catch (GaveUp e) {
      budget.poll();
    }
    sound.explored(sampled.statistics());
    boolean readsAll =
        program.steps().stream()
            .map(Step::input)
            .noneMatch(input -> input != null && inputs.leavesOut(input.variable().type()));
    for (Violation violation : sampled.violations()) {
      // Stalling rests on no run finishing, and other ends on all that a world can reach.
      if (violation.kind() != Violation.Kind.STALLING
          && (readsAll
              || violation.runs().stream()
                  .allMatch(witness -> isClosed(witness.run(), violation)))) {
        sound.violated(violation);
      }
    }
  }

  private static boolean isClosed(Run run, Violation violation) {
    Interpreter interpreter = new Interpreter(run.initial().program());
    Execution execution =
        Objects.requireNonNull(interpreter.replay(run), "the replay of a sampled run");
    return execution.actions().size() > violation.history().size()
        || interpreter.enabled(execution.last()).isEmpty();
  }
}
