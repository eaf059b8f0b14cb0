package dev.hyna.check.view;

import dev.hyna.flow.Graphs;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** How often a run can read each secret variable. */
public final class StreamLengths {
  private StreamLengths() {}

  static Map<Variable, Integer> each(ViewedProgram viewed, int length) {
    Map<Variable, Integer> lengths = new LinkedHashMap<>();
    viewed
        .streams()
        .forEach(
            variable -> lengths.put(variable, isReadOnce(viewed.program(), variable) ? 1 : length));
    return lengths;
  }

  /** The most reads that a run makes, and at least one; null if that has no bound. */
  public static @Nullable Map<Variable, Integer> of(
      ViewedProgram viewed, List<Variable> variables, Budget budget) {
    Map<Variable, Integer> lengths = new LinkedHashMap<>();
    variables.forEach(variable -> lengths.put(variable, 1));
    if (lengths.keySet().stream().allMatch(variable -> isReadOnce(viewed.program(), variable))) {
      return lengths;
    }
    ViewChain chain = new ViewChain(viewed, List.of(), budget);
    List<ChainState> starts =
        new SecretSpace(viewed, Map.of()).all(budget).stream().map(chain::start).toList();
    for (Variable variable : variables) {
      int most = mostReads(chain, starts, variable);
      if (most < 0) {
        return null;
      }
      lengths.put(variable, Math.max(1, most));
    }
    return lengths;
  }

  public static boolean areReadOnce(ViewedProgram viewed) {
    return viewed.streams().stream().allMatch(variable -> isReadOnce(viewed.program(), variable));
  }

  private static boolean isReadOnce(Program program, Variable variable) {
    List<Step> reads = program.steps().stream().filter(step -> reads(step, variable)).toList();
    Step first = reads.get(0);
    return reads.size() == 1
        && first.thread() == 0
        && !Graphs.reachable(program.stepsAfter(first), program::stepsAfter).contains(first);
  }

  private static boolean reads(Step step, Variable variable) {
    Place input = step.input();
    return input != null && input.variable().equals(variable);
  }

  /**
   * The most reads of the variable on any path, found by relaxation. It is -1 once a path has more
   * reads than there are states that read, since a cycle then has one.
   */
  private static int mostReads(ViewChain chain, List<ChainState> starts, Variable variable) {
    Map<ChainState, Integer> reads = new HashMap<>();
    starts.forEach(start -> reads.put(start, 0));
    Set<ChainState> readers = new HashSet<>();
    Deque<ChainState> pending = new ArrayDeque<>(starts);
    int most = 0;
    while (!pending.isEmpty() && most <= readers.size()) {
      chain.budget().spend(5);
      ChainState state = pending.remove();
      int before = Objects.requireNonNull(reads.get(state));
      most = Math.max(most, before);
      BiConsumer<ChainState, Integer> relax =
          (target, count) -> {
            if (count > reads.getOrDefault(target, -1)) {
              reads.put(target, count);
              pending.add(target);
            }
          };
      if (state.event() != null) {
        relax.accept(chain.shown(state), before);
        continue;
      }
      for (ChainState.Edge edge : chain.edges(state)) {
        boolean isRead = reads(edge.step(), variable);
        if (isRead) {
          readers.add(state);
        }
        relax.accept(edge.target(), isRead ? before + 1 : before);
      }
    }
    return most > readers.size() ? -1 : most;
  }
}
