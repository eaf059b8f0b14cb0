package dev.hyna.behaviour;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Ranks locations in reverse postorder, with a loop's body before its exit. An execution that takes
 * the lowest rank first lets paths meet before it goes on from where they do.
 */
final class ControlOrder {
  private final List<int[]> ranks = new ArrayList<>();
  private final Budget budget;
  private int next;

  ControlOrder(Program program, Budget budget) {
    this.budget = budget;
    for (ThreadGraph thread : program.threads()) {
      int[] rank = new int[thread.locations()];
      next = thread.locations();
      rank[ThreadGraph.IDLE] = next;
      visit(thread, thread.entry(), rank);
      ranks.add(rank);
    }
  }

  int rank(List<Integer> locations) {
    int sum = 0;
    for (int thread = 0; thread < locations.size(); thread++) {
      sum += ranks.get(thread)[locations.get(thread)];
    }
    return sum;
  }

  private void visit(ThreadGraph thread, int location, int[] rank) {
    if (rank[location] != 0) {
      return;
    }
    rank[location] = -1;
    List<Step> steps = new ArrayList<>(thread.stepsFrom(location));
    // What is visited first is ranked last, and an exit has the longest way back.
    steps.sort(Comparator.comparingInt(step -> -distance(thread, step.to(), location)));
    steps.forEach(step -> visit(thread, step.to(), rank));
    rank[location] = --next;
  }

  private int distance(ThreadGraph thread, int from, int to) {
    int[] distance = new int[thread.locations()];
    Arrays.fill(distance, Integer.MAX_VALUE);
    distance[from] = 0;
    Deque<Integer> open = new ArrayDeque<>(List.of(from));
    while (!open.isEmpty() && distance[to] == Integer.MAX_VALUE) {
      budget.spend(1);
      for (Step step : thread.stepsFrom(open.remove())) {
        if (distance[step.to()] == Integer.MAX_VALUE) {
          distance[step.to()] = distance[step.from()] + 1;
          open.add(step.to());
        }
      }
    }
    return distance[to];
  }

  /** Whether the control flow alone shows that the program never finishes, as a server's does. */
  static boolean isEndless(Program program) {
    List<Effect> effects = new ArrayList<>();
    program.steps().forEach(step -> Effects.walk(step.effects(), effects::add));
    return effects.stream().noneMatch(Effect.Exit.class::isInstance)
        && !mayEnd(program, 0, new BitSet());
  }

  private static boolean mayEnd(Program program, int id, BitSet asking) {
    if (asking.get(id)) {
      return true;
    }
    asking.set(id);
    ThreadGraph thread = program.threads().get(id);
    BitSet reached = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(thread.entry()));
    while (!open.isEmpty()) {
      int location = open.remove();
      if (!reached.get(location)) {
        reached.set(location);
        for (Step step : thread.stepsFrom(location)) {
          if (!step.guard().is(false)
              && step.guard().conjuncts().stream()
                  .map(Expr::awaitedThread)
                  .allMatch(other -> other < 0 || mayEnd(program, other, asking))) {
            open.add(step.to());
          }
        }
      }
    }
    asking.clear(id);
    return reached.get(ThreadGraph.IDLE);
  }
}
