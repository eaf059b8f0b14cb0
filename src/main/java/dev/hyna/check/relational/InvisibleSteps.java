package dev.hyna.check.relational;

import dev.hyna.check.reduce.PartialOrder;
import dev.hyna.flow.Footprint;
import dev.hyna.flow.Graphs;
import dev.hyna.flow.Ownership;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Partial-order reduction: finds a thread whose next step shows nothing, and commutes with all that
 * the other threads can do before it is taken. No schedule then needs to put that step off.
 */
final class InvisibleSteps {
  /** What a thread, and those that it starts, may ever touch. */
  private record Reach(BitSet reads, BitSet writes) {}

  private final Program program;
  private final BitSet watched;
  private final Ownership ownership;
  private final List<Reach> reaches = new ArrayList<>();
  private final Map<Step, BitSet> awaited = new HashMap<>();

  /**
   * For each location, named by its first step, the threads that conflict with its steps. It is
   * empty if one of those steps is visible.
   */
  private final Map<Step, Optional<BitSet>> conflicts = new HashMap<>();

  /** The cells of every node count as watched, since a value may begin a later node's word. */
  InvisibleSteps(Program program, BitSet watched, Budget budget) {
    this.program = program;
    this.watched = watched;
    this.ownership = new Ownership(program, watched);
    List<BitSet> starts = new ArrayList<>();
    for (ThreadGraph thread : program.threads()) {
      Reach reach = new Reach(new BitSet(), new BitSet());
      starts.add(new BitSet());
      for (Step step : thread.steps()) {
        budget.spend(10);
        Footprint footprint = new Footprint(program, step);
        reach.reads.or(footprint.reads);
        reach.writes.or(footprint.writes);
        starts.get(thread.id()).or(footprint.starts);
      }
      reaches.add(reach);
    }
    for (int thread = 0; thread < reaches.size(); thread++) {
      for (int below :
          Graphs.reachable(List.of(thread), own -> starts.get(own).stream().boxed().toList())) {
        reaches.get(thread).reads.or(reaches.get(below).reads);
        reaches.get(thread).writes.or(reaches.get(below).writes);
      }
    }
  }

  private List<Step> pending(SymbolicState state, int thread) {
    return program.threads().get(thread).stepsFrom(state.location(thread));
  }

  /** A thread whose next step can be taken alone in this state, or -1 if there is none. */
  int thread(SymbolicState state) {
    for (int thread = 0; thread < state.locations.length; thread++) {
      List<Step> steps = pending(state, thread);
      int own = thread;
      if (!steps.isEmpty()
          && conflicts
              .computeIfAbsent(steps.get(0), first -> conflicts(steps))
              .filter(others -> others.stream().allMatch(other -> waitsFor(state, other, own)))
              .isPresent()) {
        return thread;
      }
    }
    return -1;
  }

  private Optional<BitSet> conflicts(List<Step> steps) {
    BitSet others = new BitSet();
    for (Step step : steps) {
      Footprint own = new Footprint(program, step);
      if (ownership.endsVisibly(step)
          || own.threads.cardinality() > 1
          || !PartialOrder.isInvisible(step, watched)) {
        return Optional.empty();
      }
      for (int other = 0; other < reaches.size(); other++) {
        Reach reach = reaches.get(other);
        if (other != step.thread()
            && (reach.writes.intersects(own.reads)
                || reach.writes.intersects(own.writes)
                || reach.reads.intersects(own.writes))) {
          others.set(other);
        }
      }
    }
    return Optional.of(others);
  }

  /** Whether the thread is idle, or can do nothing until the other has ended. */
  private boolean waitsFor(SymbolicState state, int thread, int other) {
    return pending(state, thread).stream().allMatch(step -> awaitedBy(step).get(other));
  }

  /** Whether all threads but one are idle or wait for others to end. */
  boolean runsAlone(SymbolicState state) {
    int running = 0;
    for (int thread = 0; thread < state.locations.length && running <= 1; thread++) {
      for (Step step : pending(state, thread)) {
        if (!isWaiting(state, awaitedBy(step))) {
          running++;
          break;
        }
      }
    }
    return running <= 1;
  }

  private static boolean isWaiting(SymbolicState state, BitSet threads) {
    for (int thread = threads.nextSetBit(0); thread >= 0; thread = threads.nextSetBit(thread + 1)) {
      if (state.location(thread) != ThreadGraph.IDLE) {
        return true;
      }
    }
    return false;
  }

  private BitSet awaitedBy(Step step) {
    return awaited.computeIfAbsent(
        step,
        unused -> {
          BitSet threads = new BitSet();
          for (Expr conjunct : step.guard().conjuncts()) {
            if (conjunct.awaitedThread() >= 0 && !step.guard().canFail()) {
              threads.set(conjunct.awaitedThread());
            }
          }
          return threads;
        });
  }
}
