package dev.hyna.flow;

import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The loops of a program, and an order of its steps in which a loop's body comes before all that
 * follows the loop: Bourdoncle's weak topological order. A fixpoint that always takes the first
 * pending step then finishes each loop before it goes on.
 */
public final class WeakTopologicalOrder {
  /** Thread by thread. A step that no path of its graph leads to is left out. */
  public final List<Step> steps = new ArrayList<>();

  /** Inner loops come before those around them. */
  public final List<Loop> loops = new ArrayList<>();

  private final Map<Step, Integer> innermost = new HashMap<>();

  /** The steps that stay inside a loop, in order; the first leaves its head. */
  public record Loop(List<Step> steps) {
    public int thread() {
      return steps.get(0).thread();
    }

    public int head() {
      return steps.get(0).from();
    }
  }

  public WeakTopologicalOrder(Program program, Budget budget) {
    for (ThreadGraph thread : program.threads()) {
      Sorter sorter = new Sorter(thread, budget);
      sorter.enter(thread.entry());
      if (thread.id() == 0) {
        for (Program.Start start : program.starts()) {
          sorter.enter(start.location());
        }
      }
      for (int i = sorter.finished.size() - 1; i >= 0; i--) {
        steps.addAll(thread.stepsFrom(sorter.finished.get(i)));
      }
    }
  }

  /** The position in {@link #loops} of the innermost one that the step stays inside, or -1. */
  public int loopOf(Step step) {
    return innermost.getOrDefault(step, -1);
  }

  private final class Sorter {
    private static final int DONE = Integer.MAX_VALUE;

    /** Deeper loops are not taken apart: a model can nest as deeply as it has worlds. */
    private static final int MAX_NESTING = 12;

    private final ThreadGraph thread;
    private final Budget budget;
    private final int[] numbers;
    private final Deque<Integer> stack = new ArrayDeque<>();
    private final List<Integer> finished = new ArrayList<>();
    private int counter;
    private int depth;

    Sorter(ThreadGraph thread, Budget budget) {
      this.thread = thread;
      this.budget = budget;
      this.numbers = new int[thread.locations()];
    }

    /** Gives the lowest number on the stack that the location leads back to. */
    int enter(int location) {
      budget.spend(1);
      if (numbers[location] != 0) {
        return numbers[location];
      }
      stack.push(location);
      int number = ++counter;
      numbers[location] = number;
      int head = DONE;
      for (Step step : thread.stepsFrom(location)) {
        head = Math.min(head, enter(step.to()));
      }
      if (head < number) {
        return head;
      }
      int first = finished.size();
      for (int member = stack.pop(); member != location; member = stack.pop()) {
        numbers[member] = depth < MAX_NESTING ? 0 : DONE;
        if (depth == MAX_NESTING) {
          finished.add(member);
        }
      }
      numbers[location] = DONE;
      depth++;
      for (Step step : thread.stepsFrom(location)) {
        enter(step.to());
      }
      depth--;
      finished.add(location);
      if (head == number) {
        addLoop(finished.subList(first, finished.size()));
      }
      return DONE;
    }

    private void addLoop(List<Integer> locations) {
      Set<Integer> members = new HashSet<>(locations);
      List<Step> inside = new ArrayList<>();
      for (int i = locations.size() - 1; i >= 0; i--) {
        for (Step step : thread.stepsFrom(locations.get(i))) {
          if (members.contains(step.to())) {
            inside.add(step);
            innermost.putIfAbsent(step, loops.size());
          }
        }
      }
      loops.add(new Loop(inside));
    }
  }
}
