package dev.hyna.check.relational;

import dev.hyna.flow.Ownership;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How a {@link SegmentSearch} treats each loop. As it stands, it unrolls all up to a bound. */
class LoopPlan {
  /** How many times the usual bound a loop gets whose rounds are decided by constants. */
  private static final int BUSY = 16;

  private static final int PLAIN = 1024;

  final SymbolicMachine machine;
  final WatchedTracks tracks;
  final long bound;

  /** The loops that some state could both leave and stay in. */
  private final BitSet open = new BitSet();

  private final BitSet endless = new BitSet();
  private final BitSet busy = new BitSet();

  private final Map<Step, int[]> awaited = new HashMap<>();
  private final Map<Step, Boolean> invisible = new HashMap<>();
  private final Map<Step, Boolean> neverWaits = new HashMap<>();

  LoopPlan(SymbolicMachine machine, WatchedTracks tracks, long bound) {
    this.machine = machine;
    this.tracks = tracks;
    this.bound = bound;

    for (int loop = 0; loop < machine.nest.loops.size(); loop++) {
      List<Step> steps = machine.nest.loops.get(loop).steps();
      machine.budget().spend(5L * steps.size());
      endless.set(loop, !machine.nest.canBeLeft(machine.program, loop));
      busy.set(loop, steps.stream().anyMatch(s -> s.input() != null || hasLetters(s)));
    }
  }

  final boolean hasLetters(Step step) {
    return tracks.touchedBy(step).length > 0;
  }

  /** Whether each round of the loop ends in a checkpoint. */
  boolean isInLockStep(int loop) {
    return false;
  }

  /** Whether the state after each round is generalized, so that the states come to repeat. */
  boolean isWidened(int loop) {
    return false;
  }

  /** Whether any loop is. */
  boolean widens() {
    return false;
  }

  /** Whether each letter ends in a checkpoint. */
  boolean checksAtLetters() {
    return false;
  }

  /** What may be tried as an invariant of a widened loop. */
  Candidates candidates() {
    return Candidates.NONE;
  }

  /** Called before runs that may exist are cut off. */
  void reachedBound(SymbolicState state, int loop) {}

  /** These steps can all be taken from one state. */
  final void noteBranch(List<Step> steps) {
    if (steps.size() > 1) {
      int[] around = machine.nest.around(steps.get(0).thread(), steps.get(0).from());
      int[] kept = steps.stream().mapToInt(machine.nest::depthKept).sorted().toArray();
      for (int depth = kept[0]; depth < kept[kept.length - 1]; depth++) {
        open.set(around[depth]);
      }
    }
  }

  final boolean isPastBound(SymbolicState state, int thread, int loop) {
    int[] rounds = state.rounds[thread];
    return rounds[rounds.length - 1] > mostRounds(state, loop);
  }

  long mostRounds(SymbolicState state, int loop) {
    return bound
        * (open.get(loop) || isEndless(loop)
            ? 1
            : busy.get(loop) || !runsAlone(state) ? BUSY : PLAIN);
  }

  final boolean isEndless(int loop) {
    return endless.get(loop);
  }

  /** Whether all threads but one are idle or wait for others to end. */
  final boolean runsAlone(SymbolicState state) {
    int running = 0;
    for (int thread = 0; thread < state.locations.length && running <= 1; thread++) {
      for (Step step : machine.program.threads().get(thread).stepsFrom(state.location(thread))) {
        if (!waitsForThread(step, state)) {
          running++;
          break;
        }
      }
    }
    return running <= 1;
  }

  private boolean waitsForThread(Step step, SymbolicState state) {
    for (int thread : awaited.computeIfAbsent(step, LoopPlan::awaitedBy)) {
      if (state.location(thread) != ThreadGraph.IDLE) {
        return true;
      }
    }
    return false;
  }

  private static int[] awaitedBy(Step step) {
    return step.guard().conjuncts().stream()
        .mapToInt(Expr::awaitedThread)
        .filter(thread -> thread >= 0)
        .toArray();
  }

  /** Whether the steps from one location are a test and its negation. */
  final boolean neverWaits(List<Step> steps) {
    return steps.size() == 2
        && neverWaits.computeIfAbsent(steps.get(0), s -> Step.areExclusive(steps));
  }

  /** A thread whose next step commutes with those of all others and shows nothing, or -1. */
  final int invisibleThread(SymbolicState state) {
    for (ThreadGraph thread : machine.program.threads()) {
      List<Step> steps = thread.stepsFrom(state.location(thread.id()));
      if (!steps.isEmpty()
          && invisible.computeIfAbsent(
              steps.get(0), s -> steps.stream().allMatch(this::isPrivate))) {
        return thread.id();
      }
    }
    return -1;
  }

  private boolean isPrivate(Step step) {
    Ownership ownership = machine.ownership;
    List<Effect> effects = new ArrayList<>();
    Effects.walk(step.effects(), effects::add);
    boolean[] stable = {!ownership.endsVisibly(step)};
    step.forEachExpr(expr -> stable[0] &= ownership.isStable(expr, step.thread()));
    return stable[0]
        && effects.stream()
            .allMatch(
                effect ->
                    effect instanceof Effect.If
                        || effect instanceof Effect.Check
                        || (effect instanceof Effect.Assign assign
                            && ownership.isPrivate(assign.target(), step.thread())));
  }
}
