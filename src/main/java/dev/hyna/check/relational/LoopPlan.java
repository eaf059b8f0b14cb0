package dev.hyna.check.relational;

import dev.hyna.program.Step;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How a {@link SegmentSearch} treats each loop. As it stands, it unrolls all up to a bound. */
class LoopPlan {
  /**
   * A loop whose rounds are decided by constants gets so many times the usual bound: the first if
   * it reads, shows something or runs beside other threads, and otherwise the second.
   */
  private static final int BUSY = 16;

  private static final int PLAIN = 1024;

  final SymbolicMachine machine;
  final WatchedTracks tracks;
  final long bound;

  /** The loops that some state could both leave and stay in. */
  private final BitSet open = new BitSet();

  private final BitSet endless = new BitSet();
  private final BitSet busy = new BitSet();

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

  /** Whether any loop is widened. */
  boolean widens() {
    return false;
  }

  /** Whether each letter ends in a checkpoint. */
  boolean checksAtLetters() {
    return false;
  }

  /** What may be tried as an invariant of a widened loop. */
  InvariantCandidates candidates() {
    return InvariantCandidates.NONE;
  }

  /** Called before runs that may exist are cut off. */
  void reachedBound(SymbolicState state, int loop) {}

  /**
   * Notes that these steps can all be taken from one state, so that the loops which some leave and
   * some stay in depend on unknowns.
   */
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
            : busy.get(loop) || !machine.invisible.runsAlone(state) ? BUSY : PLAIN);
  }

  final boolean isEndless(int loop) {
    return endless.get(loop);
  }

  /** Whether the steps from one location are a test and its negation. */
  final boolean neverWaits(List<Step> steps) {
    return steps.size() == 2
        && neverWaits.computeIfAbsent(steps.get(0), s -> Step.areExclusive(steps));
  }
}
