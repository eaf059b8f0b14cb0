package dev.hyna.check.driver;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.check.Statistics;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Formula;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Proves determinism without a search, where the sliced program has no choice but its public
 * inputs. The actions then fix the run, so the words of a slice are all prefixes of one word, and a
 * run that is done has the whole of it. That settles {@code l := a * b} on 32 bits, but learns
 * nothing that warnings rest on. The same goes where {@link Dependence} finds that other choices
 * only decide where a run stops.
 */
final class SingleRun implements Engine {
  private static final long WORK = 2_000_000;
  private static final int LONGEST_TRIAL = 100_000;

  @Override
  public boolean handles(Property property) {
    return property instanceof Property.Actions
        || (property instanceof Property.Determinism asked
            && holdsOnOneRun(Objects.requireNonNull(asked.part().determinism()).form()));
  }

  @Override
  public void decide(Question question, Budget budget, Evidence evidence) {
    if (!question.scope().equals(Scope.ALL) || !applies(question, budget.limitedTo(WORK))) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "the actions do not fix the run");
    }
    evidence.explored(Statistics.UNSEARCHED);
  }

  /** A track that changes for ever fails a strict determinism even in one run. */
  private static boolean holdsOnOneRun(Formula.Form form) {
    return switch (form) {
      case OD, DONE_IS_LONGEST, NONINTERFERENCE -> true;
      case STRICT -> false;
    };
  }

  private static boolean applies(Question question, Budget budget) {
    Program program = question.program();
    ThreadGraph main = program.threads().get(0);
    if (program.starts().size() > 1 || main.steps().stream().anyMatch(SingleRun::spoils)) {
      return false;
    }
    boolean hasChoice =
        !program.arbitrary().isEmpty()
            || main.steps().stream().anyMatch(step -> step.input() != null && !step.acts())
            || !IntStream.range(0, main.locations())
                .mapToObj(main::stepsFrom)
                .allMatch(Step::areExclusive);
    // To stop is stalling in a program that can never finish.
    return !hasChoice
        || (Dependence.isPublic(program, question.tracks(), budget)
            && IntStream.of(0, 1)
                .anyMatch(input -> finishes(program, BigInteger.valueOf(input), budget)));
  }

  /** Whether it starts a thread, or takes a public input that a run error can keep from showing. */
  private static boolean spoils(Step step) {
    List<Effect> effects = new ArrayList<>();
    Effects.walk(step.effects(), effects::add);
    return effects.stream().anyMatch(Effect.Start.class::isInstance)
        || (step.input() != null && step.acts() && effects.stream().anyMatch(Effects::canFail));
  }

  /**
   * Whether the run soon finishes in which each input is as near to the number as its type allows.
   */
  private static boolean finishes(Program program, BigInteger number, Budget budget) {
    Function<Type, Value> input = type -> type.valueOf(number.max(type.min()).min(type.max()));
    Map<Cell, Value> chosen = new HashMap<>();
    program
        .arbitrary()
        .forEach(
            variable ->
                variable.cells().forEach(cell -> chosen.put(cell, input.apply(cell.type()))));
    Interpreter interpreter = new Interpreter(program);
    World world = World.initial(program, program.starts().get(0), chosen);
    if (!interpreter.isInitial(world)) {
      world = World.initial(program, program.starts().get(0), Map.of());
    }
    for (int taken = 0; taken < LONGEST_TRIAL; taken++) {
      budget.spend(1);
      List<Step> enabled = interpreter.enabled(world);
      if (enabled.isEmpty()) {
        break;
      }
      Step step = enabled.get(0);
      Place target = step.input();
      Transition transition =
          interpreter.apply(
              world, new Move(step, target == null ? null : input.apply(target.variable().type())));
      world = Objects.requireNonNull(transition, "an enabled step").after();
    }
    return world.finished();
  }
}
