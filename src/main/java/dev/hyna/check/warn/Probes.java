package dev.hyna.check.warn;

import dev.hyna.check.WorldSets;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Asks whether events can happen in a program, by turning each into a run error.
 *
 * <p>A probe is an added step that always fails: with the mark of its event where that happens, and
 * with another error elsewhere. It stands beside the program's own steps, so it takes no run away,
 * and one search of the worlds answers for all probes at once.
 */
final class Probes {
  private static final int FEW_STEPS = 600;
  private static final int SOME_STEPS = 2_000;
  private static final int MANY_STEPS = 20_000;
  private static final Effect MISS = new Effect.Check(Expr.of(false), new RunError("no event"));

  /** A search for warnings that say that some event never happens. */
  interface Search {
    /** The warnings, if the events that were found so far are all that can happen. */
    List<SourceDiagnostic> warnings();

    /** Whether there is no warning, whatever else can happen. */
    default boolean isCleared() {
      return warnings().isEmpty();
    }
  }

  private record Probe(Object event, Step near, int location, Expr guard, List<Effect> effects) {}

  /** The events are those of the edited program. */
  final ProgramEdit edit;

  private final Effort effort;
  final Budget budget;
  private final List<Probe> probes = new ArrayList<>();
  private final Map<Object, RunError> marks = new HashMap<>();
  private final Set<RunError> happened = new HashSet<>();

  Probes(Program program, Effort effort) {
    this.edit = new ProgramEdit(program);
    this.effort = effort;
    this.budget = effort.budget;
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
    if (probes.isEmpty()) {
      return;
    }
    Predicate<RandomRuns.Trial> noted =
        trial ->
            happened.addAll(trial.failures().stream().map(Transition::error).toList())
                && isEnough.getAsBoolean();
    // Most programs are settled here, sooner than they could be sliced.
    int few = Math.min(FEW_STEPS + 2 * edit.source.steps().size(), MANY_STEPS);
    if (new RandomRuns(withOpenProbes()).until(few, budget, noted) || isEnough.getAsBoolean()) {
      return;
    }
    // Longer trials are cheaper than a long search, but dearer than a short one.
    RandomRuns trials = new RandomRuns(reduced());
    if (!trials.until(SOME_STEPS, budget, noted)) {
      Effort.orElse(
          () -> happened.addAll(effort.ask(reduced(), WorldSets::errors)),
          () -> trials.until(MANY_STEPS, budget, noted) || askEngines(isEnough));
    }
  }

  /** Each answer brings one more event. */
  private boolean askEngines(BooleanSupplier isEnough) {
    do {
      Execution run =
          FailureAsLeak.find(
              reduced(),
              step -> true,
              error -> marks.containsValue(error) && !happened.contains(error),
              effort);
      if (run == null) {
        return false;
      }
      happened.add(run.transitions().get(run.transitions().size() - 1).error());
    } while (!isEnough.getAsBoolean());
    return true;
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
    return probed.build();
  }

  private Program reduced() {
    return new ControlSlice(withOpenProbes(), budget).reduced();
  }
}
