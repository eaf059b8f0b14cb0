package dev.hyna.flow;

import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/** Whether a step of some kind may still be taken, judging by the threads' locations alone. */
public final class StepsAhead {
  private final Program program;

  /** For each step, those that can come right before it, the start of its thread included. */
  private final List<List<Step>> before = new ArrayList<>();

  private final Budget budget;

  public StepsAhead(Program program, Budget budget) {
    this.program = program;
    this.budget = budget;
    program.steps().forEach(step -> before.add(new ArrayList<>(1)));
    for (Step step : program.steps()) {
      budget.spend(5);
      program.stepsAfter(step).forEach(next -> before.get(next.id()).add(step));
    }
  }

  /** The ids of the steps that are goals or can lead to one, on paths without a blocked step. */
  public BitSet leadingTo(Predicate<Step> isGoal, Predicate<Step> isBlocked) {
    BitSet reached = new BitSet();
    budget.spend(program.steps().size());
    Deque<Step> pending = new ArrayDeque<>(program.steps().stream().filter(isGoal).toList());
    while (!pending.isEmpty()) {
      Step step = pending.pop();
      if (!reached.get(step.id()) && !isBlocked.test(step)) {
        reached.set(step.id());
        pending.addAll(before.get(step.id()));
      }
    }
    return reached;
  }

  /** Tells from the location of each thread whether some thread may come to such a step. */
  public Predicate<IntUnaryOperator> mayTake(Predicate<Step> kind) {
    BitSet leading = leadingTo(kind, step -> step.guard().is(false));
    return locations ->
        program.threads().stream()
            .anyMatch(thread -> leavesBy(leading, thread, locations.applyAsInt(thread.id())));
  }

  /** Tells from the location of each thread whether the program may still finish. */
  public Predicate<IntUnaryOperator> mayFinish() {
    BitSet alone = ending(step -> false);
    BitSet endless = new BitSet();
    program
        .threads()
        .forEach(thread -> endless.set(thread.id(), !mayEnd(alone, thread, thread.entry())));
    BitSet ending = ending(step -> new Footprint(program, step).starts.intersects(endless));
    return mayTake(step -> new Footprint(program, step).exits())
        .or(
            locations ->
                program.threads().stream()
                    .allMatch(thread -> mayEnd(ending, thread, locations.applyAsInt(thread.id()))));
  }

  /** The steps from which a thread may come to its own end. */
  private BitSet ending(Predicate<Step> isBlocked) {
    Predicate<Step> isOpen = step -> !step.guard().is(false) && !isBlocked.test(step);
    List<Step> last =
        program.steps().stream()
            .filter(step -> step.to() == ThreadGraph.IDLE)
            .filter(isOpen)
            .toList();
    BitSet ids = new BitSet();
    Graphs.reachable(
            last,
            step ->
                before.get(step.id()).stream()
                    .filter(earlier -> earlier.thread() == step.thread())
                    .filter(isOpen)
                    .toList())
        .forEach(step -> ids.set(step.id()));
    return ids;
  }

  private static boolean mayEnd(BitSet ending, ThreadGraph thread, int location) {
    return location == ThreadGraph.IDLE || leavesBy(ending, thread, location);
  }

  private static boolean leavesBy(BitSet steps, ThreadGraph thread, int location) {
    return thread.stepsFrom(location).stream().anyMatch(step -> steps.get(step.id()));
  }
}
