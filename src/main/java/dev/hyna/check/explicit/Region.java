package dev.hyna.check.explicit;

import dev.hyna.automata.ArrayNumbering;
import dev.hyna.check.Scope;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Part;
import dev.hyna.program.Action;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The worlds that a history's entries reach without an action, and the actions that leave them.
 * Every slice after that history is a set of paths in it.
 *
 * @param worlds breadth first from the entries
 * @param exits for each closer other than {@code end}, the worlds that it can close a segment in
 * @param successors for each action's number, the worlds that it leads to, in ascending order
 * @param canEnd whether {@code end} is a closer too
 */
public record Region(
    History history,
    IntList worlds,
    Map<Action, IntList> exits,
    Map<Integer, IntList> successors,
    boolean canEnd) {
  static Region of(History history, WorldGraph graph, Endings endings, Marks seen, Budget budget) {
    seen.clear();
    IntArrayList worlds = new IntArrayList(history.entries());
    history.entries().forEach((int world) -> seen.add(world));
    Map<Action, IntList> exits = new LinkedHashMap<>();
    Map<Integer, IntList> successors = new TreeMap<>();
    boolean canEnd = false;
    for (int i = 0; i < worlds.size(); i++) {
      int world = worlds.getInt(i);
      canEnd |= endings.isSilent(world);
      budget.spend(1 + graph.firstEdge(world + 1) - graph.firstEdge(world));
      for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
        if (graph.acts(edge)) {
          int action = graph.actionNumber(edge);
          if (endings.opensSlice(graph.target(edge))) {
            successors
                .computeIfAbsent(action, unused -> new IntArrayList())
                .add(graph.target(edge));
          }
          IntList sources =
              exits.computeIfAbsent(graph.action(action).asCloser(), unused -> new IntArrayList());
          if (sources.isEmpty() || sources.getInt(sources.size() - 1) != world) {
            sources.add(world);
          }
        } else if (seen.add(graph.target(edge))) {
          worlds.add(graph.target(edge));
        }
      }
    }
    successors.replaceAll((action, targets) -> sortedSet(targets));
    return new Region(history, worlds, exits, successors, canEnd);
  }

  static IntList sortedSet(IntList worlds) {
    return IntArrayList.wrap(ArrayNumbering.asSet(worlds));
  }

  /** The closers that a scope admits, {@code end} last. There is one slice for each. */
  public List<Action> closers(Scope scope) {
    List<Action> closers = new ArrayList<>(exits.keySet());
    if (canEnd) {
      closers.add(Action.END);
    }
    closers.removeIf(closer -> scope.closer() != null && !closer.equals(scope.closer()));
    return closers;
  }

  /** The worlds in which a closer closes a segment, for one part. */
  public IntList closingWorlds(Action closer, Part part, Endings endings) {
    return closer.isEnd()
        ? IntArrayList.wrap(worlds.intStream().filter(endings.of(part)).toArray())
        : exits.getOrDefault(closer, IntList.of());
  }
}
