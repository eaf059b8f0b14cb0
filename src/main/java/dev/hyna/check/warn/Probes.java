package dev.hyna.check.warn;

import dev.hyna.check.reduce.Reduction;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Asks whether events can happen in a program, by turning each into a run error.
 *
 * <p>A probe is an added step that always fails: with the mark of its event where that happens, and
 * with another error elsewhere. It stands beside the program's own steps, so it takes no run away,
 * and one search of the worlds answers for all probes at once.
 */
final class Probes {
  private static final int FEW_STEPS = 2_000;
  private static final int MANY_STEPS = 20_000;
  private static final Effect MISS = new Effect.Check(Expr.of(false), new RunError("no event"));

  private record Probe(Object event, Step near, int location, Expr guard, List<Effect> effects) {}

  private final ProgramEdit edit;
  private final Budget budget;
  private final List<Probe> probes = new ArrayList<>();
  private final Map<Object, RunError> marks = new HashMap<>();
  private final Set<RunError> happened = new HashSet<>();

  /** The events are those of the edited program. */
  Probes(ProgramEdit edit, Budget budget) {
    this.edit = edit;
    this.budget = budget;
  }

  /** The effect that stands for an event, which is any value that names it. */
  Effect mark(Object event) {
    return new Effect.Check(
        Expr.of(false),
        marks.computeIfAbsent(event, unused -> new RunError("event " + marks.size())));
  }

  /** The same effect, under a condition. */
  Effect mark(Object event, Expr condition) {
    return new Effect.If(condition, List.of(mark(event)), List.of(), null);
  }

  /** Adds a probe at a location of the step's thread. Its effects hold the mark of the event. */
  void add(Object event, Step near, int location, Expr guard, List<Effect> effects) {
    budget.spend(effects.size());
    List<Effect> failing = Stream.concat(effects.stream(), Stream.of(MISS)).toList();
    probes.add(new Probe(event, near, location, guard, failing));
  }

  /** Adds a probe that is enabled where the step is. */
  void add(Object event, Step step, List<Effect> effects) {
    add(event, step, step.from(), step.guard(), effects);
  }

  /** Whether some run that was found so far has the event. */
  boolean hasHappened(Object event) {
    return happened.contains(marks.get(event));
  }

  /**
   * Finds every event that can happen, unless the test is content with those found so far.
   *
   * @throws GaveUp if the search does not finish
   */
  void search(BooleanSupplier isEnough) {
    if (probes.isEmpty() || isEnough.getAsBoolean()) {
      return;
    }
    RandomRuns trials = new RandomRuns(withOpenProbes());
    Predicate<RandomRuns.Trial> noted =
        trial ->
            happened.addAll(trial.failures().stream().map(Transition::error).toList())
                && isEnough.getAsBoolean();
    if (!trials.until(FEW_STEPS, budget, noted)) {
      // Longer trials are cheaper than a long search, but dearer than a short one.
      Effort.firstAnswer(
          List.<Supplier<Boolean>>of(
              () -> exhaust(Effort.GLANCE),
              () -> trials.until(MANY_STEPS, budget, noted) || exhaust(Effort.SUSPICION)));
    }
  }

  /** Without the probes that have done their job, more of the program can be sliced away. */
  private Program withOpenProbes() {
    ProgramEdit probed = new ProgramEdit(edit.build());
    for (Probe probe : probes) {
      if (!hasHappened(probe.event())) {
        probed.addStep(
            probe.near().thread(),
            probe.location(),
            ThreadGraph.IDLE,
            probe.guard(),
            probe.effects(),
            probe.near().origin());
      }
    }
    return new ControlSlice(probed.build(), budget).program;
  }

  private boolean exhaust(Effort effort) {
    Program reduced = Reduction.of(withOpenProbes(), List.of(), budget).program();
    happened.addAll(effort.ask(reduced, (worlds, program) -> worlds.errors(), budget));
    return true;
  }
}
