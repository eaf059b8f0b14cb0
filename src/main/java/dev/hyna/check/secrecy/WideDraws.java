package dev.hyna.check.secrecy;

import dev.hyna.check.Violation;
import dev.hyna.check.view.DrawCount;
import dev.hyna.check.view.SecretValue;
import dev.hyna.check.view.ViewEvent;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Refutes a built-in where a draw is too wide to list, as with a pad that is used twice. It takes
 * the view of one run, and compares that view's exact odds under two secrets.
 */
final class WideDraws {
  private static final int LONGEST_RUN = 5000;

  private final ViewedProgram viewed;
  private final Budget budget;

  WideDraws(ViewedProgram viewed, Budget budget) {
    this.viewed = viewed;
    this.budget = budget;
  }

  /** Null if it finds nothing. {@link DrawCount} must apply. */
  @Nullable Violation among(List<SecretValue> secrets) {
    for (SecretValue other : secrets.stream().skip(1).toList()) {
      for (BigInteger drawn : List.of(BigInteger.ZERO, BigInteger.ONE.negate())) {
        Violation violation = compare(secrets.get(0), other, drawn);
        violation = violation == null ? compare(other, secrets.get(0), drawn) : violation;
        if (violation != null) {
          return violation;
        }
      }
    }
    return null;
  }

  private @Nullable Violation compare(SecretValue p, SecretValue q, BigInteger drawn) {
    Execution run =
        run(p, (variable, earlier) -> variable.type().valueOf(variable.type().wrap(drawn)));
    List<ViewEvent> view =
        viewed.viewer().view(run, viewed.counting()).stream().map(Viewer.Sighting::event).toList();
    DrawCount underP = new DrawCount(viewed, p, view, budget);
    DrawCount underQ = new DrawCount(viewed, q, view, budget);
    for (int length = 0; length < view.size(); length++) {
      BigFraction inP = underP.chance(length + 1).divide(underP.chance(length));
      BigFraction inQ = underQ.chance(length + 1).divide(underQ.chance(length));
      boolean weighs = viewed.viewer().definition().needsOdds();
      if (inQ.signum() == 0 || (weighs && !inP.equals(inQ))) {
        Distinction distinction =
            new Distinction(
                view.subList(0, length),
                view.get(length),
                new Distinction.Side(p, weighs ? inP : BigFraction.ONE),
                new Distinction.Side(q, inQ),
                null);
        Execution rival = run(q, underQ.drawsFor(length + inQ.signum()));
        return DistinctionText.violation(distinction, viewed, List.of(run.run(), rival.run()));
      }
    }
    return null;
  }

  private Execution run(SecretValue secret, BiFunction<Variable, Integer, Value> draws) {
    Program program = viewed.program();
    Interpreter interpreter = new Interpreter(program);
    World initial = World.initial(program, program.starts().get(0), secret.initial());
    List<Transition> transitions = new ArrayList<>();
    Map<Variable, Integer> reads = new HashMap<>();
    World world = initial;
    for (List<Step> enabled = interpreter.enabled(world);
        !enabled.isEmpty();
        enabled = interpreter.enabled(world)) {
      budget.spend(50);
      if (enabled.size() > 1 || transitions.size() == LONGEST_RUN) {
        throw Budget.outOfWork();
      }
      Place place = enabled.get(0).input();
      Value input = null;
      if (place != null) {
        Variable target = place.variable();
        int earlier = reads.merge(target, 1, Integer::sum) - 1;
        input =
            enabled.get(0).readsSecret()
                ? secret.read(target, earlier)
                : draws.apply(target, earlier);
      }
      transitions.add(
          Objects.requireNonNull(interpreter.apply(world, new Move(enabled.get(0), input))));
      world = transitions.get(transitions.size() - 1).after();
    }
    return new Execution(initial, transitions);
  }
}
