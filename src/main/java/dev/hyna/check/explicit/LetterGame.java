package dev.hyna.check.explicit;

import dev.hyna.kripke.Predecessors;
import dev.hyna.kripke.Spelling;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The game behind stalling. The schedule and the other inputs try to give a track another letter,
 * and the values of secret reads try to prevent it. A move is one edge, or all edges of one secret
 * read; it wins when each of its edges adds a letter or leads to a won world. Linear in the edges.
 */
final class LetterGame {
  private final WorldGraph graph;

  /**
   * For each edge, the first edge of its move; for that one, how many edges of the move are still
   * open.
   */
  private final int[] moveOf;

  private final int[] open;
  private final BitSet won = new BitSet();
  private final IntArrayList pending = new IntArrayList();

  private LetterGame(WorldGraph graph) {
    this.graph = graph;
    this.moveOf = new int[graph.edgeCount()];
    this.open = new int[graph.edgeCount()];
  }

  /**
   * The worlds from which another letter can be forced. Only the answers for silent worlds mean
   * anything.
   */
  static BitSet forcedIn(WorldGraph graph, Spelling spelling, Budget budget) {
    LetterGame game = new LetterGame(graph);
    for (int world = 0; world < graph.size(); world++) {
      budget.spend(1 + graph.firstEdge(world + 1) - graph.firstEdge(world));
      game.groupMoves(world);
      for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
        if (spelling.adds(world, edge)) {
          game.close(world, edge);
        }
      }
    }
    Predecessors into = graph.predecessors();
    while (!game.pending.isEmpty()) {
      int world = game.pending.popInt();
      for (int position = into.first(world); position < into.first(world + 1); position++) {
        budget.spend(1);
        if (!spelling.adds(into.source(position), into.edge(position))) {
          game.close(into.source(position), into.edge(position));
        }
      }
    }
    return game.won;
  }

  private void groupMoves(int world) {
    Map<Integer, Integer> choices = new HashMap<>();
    for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
      Step step = graph.step(edge);
      moveOf[edge] = edge;
      if (step.secretChoice() != Step.NO_CHOICE) {
        choices.putIfAbsent(step.secretChoice(), edge);
        moveOf[edge] = choices.getOrDefault(step.secretChoice(), edge);
      } else if (edge > graph.firstEdge(world)
          && graph.step(edge - 1).id() == step.id()
          && step.readsSecret()) {
        moveOf[edge] = moveOf[edge - 1];
      }
      open[moveOf[edge]]++;
    }
  }

  private void close(int world, int edge) {
    if (--open[moveOf[edge]] == 0 && !won.get(world)) {
      won.set(world);
      pending.add(world);
    }
  }
}
