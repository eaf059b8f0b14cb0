package dev.hyna.check.driver;

import dev.hyna.check.Evidence;
import dev.hyna.check.Question;
import dev.hyna.check.Violation;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Inputs;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Run;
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
final class Probe {
  private static final long WORK = 1_000_000;
  private static final int MAX_CONSTANTS = 12;

  private Probe() {}

  /** An attempt that is never complete, and holds only violations of the whole program. */
  static Attempt run(Question question, boolean reduce, Budget budget) {
    List<BigInteger> small = Stream.of(0, 1, 2).map(BigInteger::valueOf).toList();
    Attempt attempt = run(question, reduce, Inputs.sampled(small), budget);
    if (!attempt.refutations().isEmpty()) {
      return attempt;
    }
    Set<BigInteger> more =
        new LinkedHashSet<>(List.of(BigInteger.ZERO, BigInteger.ONE, BigInteger.ONE.negate()));
    for (Step step : attempt.question().program().steps()) {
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
    return run(question, reduce, Inputs.sampled(List.copyOf(more)), budget);
  }

  private static Attempt run(Question question, boolean reduce, Inputs inputs, Budget budget) {
    Attempt attempt = Attempt.explicit(question, reduce, inputs, budget.limitedTo(WORK));
    Program program = attempt.question().program();
    boolean readsAll =
        program.steps().stream()
            .map(Step::input)
            .noneMatch(input -> input != null && inputs.leavesOut(input.variable().type()));
    Evidence sound = new Evidence(question);
    for (Violation violation : attempt.evidence().violations()) {
      // Stalling rests on no run finishing, and other ends on all that a world can reach.
      if (violation.kind() != Violation.Kind.STALLING
          && (readsAll
              || violation.runs().stream()
                  .allMatch(witness -> isClosed(witness.run(), violation)))) {
        sound.violated(violation);
      }
    }
    sound.explored(attempt.evidence().statistics());
    return new Attempt(
        attempt.reduction(),
        attempt.question(),
        sound,
        new GaveUp(GaveUp.Why.WORK, "only a few values of each input were tried"));
  }

  private static boolean isClosed(Run run, Violation violation) {
    Interpreter interpreter = new Interpreter(run.initial().program());
    Execution execution =
        Objects.requireNonNull(interpreter.replay(run), "the replay of a sampled run");
    return execution.actions().size() > violation.history().size()
        || interpreter.enabled(execution.last()).isEmpty();
  }
}
