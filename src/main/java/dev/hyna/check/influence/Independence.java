package dev.hyna.check.influence;

import dev.hyna.check.Scheduling;
import dev.hyna.check.Statistics;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.policy.Clock;
import dev.hyna.program.Effect;
import dev.hyna.program.Mutexes;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The proof that the part of a program which the observer can see runs alike under every secret.
 *
 * <p>The secret may reach nothing that is shown and no run error. It may steer only code that shows
 * nothing and is sure to end. Where odds count, its delays may sway no race between two steps that
 * show something; where time is seen, it may cause no delay at all.
 */
public final class Independence {
  /** Of a proof for which no world is looked at. */
  public static final Statistics STATISTICS = new Statistics("influence", BigInteger.ZERO, 0);

  private final StepFacts facts;
  private final Map<Place, Boolean> givenBack = new HashMap<>();
  private final Viewer viewer;
  private final Scheduling scheduling;
  private final Budget budget;
  private final TaintAnalysis taint;
  private final boolean countsDelays;

  private Independence(StepFacts facts, ViewedProgram viewed, boolean countsDelays, Budget budget) {
    this.facts = facts;

    this.viewer = viewed.viewer();
    this.scheduling = viewed.scheduling();
    this.budget = budget;
    this.countsDelays = countsDelays;
    this.taint =
        new TaintAnalysis(
            facts,
            countsDelays ? TaintAnalysis.Source.SECRET_AND_DELAYS : TaintAnalysis.Source.SECRET,
            scheduling,
            budget);
  }

  /**
   * Whether the built-in is proved.
   *
   * @param freeReleases whether a released value may depend on the secret
   */
  public static boolean proves(ViewedProgram viewed, boolean freeReleases, Budget budget) {
    Viewer viewer = viewed.viewer();
    Program program = OneTimePads.removed(viewed.program(), viewer, budget);
    StepFacts facts = new StepFacts(program, viewer, budget);
    BitSet seen = viewer.cells();
    if (!facts.tree.isTree()
        || program.arbitraryCells().stream().anyMatch(cell -> seen.get(cell.index()))) {
      return false;
    }
    // Any delay is possible under the uniform scheduler. Equal odds prove equal possibilities too.
    boolean mayIgnoreDelays =
        !viewer.definition().needsOdds()
            && viewer.clock() == Clock.NONE
            && viewed.scheduling() == Scheduling.UNIFORM;
    return (mayIgnoreDelays && new Independence(facts, viewed, false, budget).holds(freeReleases))
        || new Independence(facts, viewed, true, budget).holds(freeReleases);
  }

  private boolean holds(boolean freeReleases) {
    List<Step> releases = facts.steps.stream().filter(this::releasesSecret).toList();
    return !(viewer.clock() != Clock.NONE && taint.hasDelay())
        && facts.steps.stream().allMatch(step -> showsNoSecret(step) && goesOn(step))
        && (releases.isEmpty() || (freeReleases && tellNothingOfChance(releases)));
  }

  private boolean showsNoSecret(Step step) {
    boolean prints =
        step.effects().stream()
            .anyMatch(
                effect ->
                    effect instanceof Effect.Output output
                        && viewer.sees(output.channel())
                        && taint.reachesEvent(step));
    boolean readsAtSecretIndex =
        step.read() != null && step.read().acts() && taint.reachesEvent(step);
    Place unlocked = Mutexes.released(step);
    boolean pollsThreads = facts.tree.joined(step).isEmpty() && pollsThreads(step);
    return !prints
        && !readsAtSecretIndex
        && !pollsThreads
        && !taint.written(step).intersects(viewer.cells())
        && (unlocked == null ? !taint.decidesError(step) : facts.locks.isBracketed(unlocked))
        && !(viewer.clock() == Clock.CONTROL
            && (taint.hasTaintedGuard(step) || taint.decidesIndex(step)))
        && !(facts.shows(step)
            && (taint.isControlled(step)
                || facts.conflicts(step).stream()
                    .anyMatch(other -> facts.shows(other) && taint.isSwayed(step, other))));
  }

  /** Whether it asks if a thread is running, which no analysis here follows. */
  private static boolean pollsThreads(Step step) {
    BitSet tested = new BitSet();
    step.forEachExpr(expr -> tested.or(expr.threadsTested()));
    return !tested.isEmpty();
  }

  /** Whether the secret cannot decide that the thread gets past this step. */
  private boolean goesOn(Step step) {
    return (!taint.isControlled(step) && !taint.hasTaintedGuard(step)) || isSureToPass(step);
  }

  /** Whether each holder gives it back after finitely many steps, unless the whole run ends. */
  private boolean isAlwaysGivenBack(Place mutex) {
    return facts.locks.isBracketed(mutex)
        && facts.locks.whileHeld(mutex).stream()
            .noneMatch(
                step ->
                    facts.mayWait(step)
                        || facts.mayLoopForEver(step)
                        || (step.to() == ThreadGraph.IDLE
                            && !mutex.equals(Mutexes.released(step))));
  }

  private boolean isSureToPass(Step step) {
    BitSet joined = facts.tree.joined(step);
    Place mutex = Mutexes.acquired(step);
    if (taint.isControlled(step) && facts.mayLoopForEver(step)) {
      return false;
    } else if (!joined.isEmpty()) {
      // The steps of a thread that the secret starts are all controlled, and so checked anyway.
      return joined.stream()
          .allMatch(
              child ->
                  facts.program.threads().get(child).steps().stream()
                      .allMatch(taint::isControlled));
    } else if (mutex != null) {
      return countsDelays
          && scheduling == Scheduling.UNIFORM
          && givenBack.computeIfAbsent(mutex, this::isAlwaysGivenBack);
    }
    return !facts.mayWait(step);
  }

  private boolean releasesSecret(Step step) {
    return emitted(step).isPresent() && taint.reachesEvent(step);
  }

  /**
   * After {@code emit Open(h ^ key)}, the key gives {@code h} away. So a released value, and which
   * statement releases it, may depend on the secret and the view, but not on a draw or a race.
   */
  private boolean tellNothingOfChance(List<Step> releases) {
    TaintAnalysis chance =
        new TaintAnalysis(facts, TaintAnalysis.Source.CHANCE, scheduling, budget);
    Set<String> names =
        releases.stream()
            .map(step -> emitted(step).orElseThrow().name())
            .collect(Collectors.toSet());
    Predicate<Step> isRival =
        step -> emitted(step).filter(emit -> names.contains(emit.name())).isPresent();
    return facts.steps.stream()
        .filter(isRival)
        .noneMatch(
            step -> chance.reachesEvent(step) || facts.conflicts(step).stream().anyMatch(isRival));
  }

  private static Optional<Effect.Emit> emitted(Step step) {
    return step.effects().stream()
        .filter(Effect.Emit.class::isInstance)
        .map(Effect.Emit.class::cast)
        .findFirst();
  }
}
