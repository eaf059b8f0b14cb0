package dev.hyna.check.explicit;

import dev.hyna.kripke.Run;
import dev.hyna.kripke.Spelling;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds shortest paths in a graph, and turns a path through one segment into a whole run. */
public final class Paths {
  /** Follows a path's progress through a word, or whatever else a search must track. */
  private interface Tracker {
    int BLOCKED = -1;

    int after(int state, int world, int edge);
  }

  private final WorldGraph graph;
  private final Budget budget;

  public Paths(WorldGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
  }

  /** A shortest path without actions from one of the worlds to a goal; null where there is none. */
  public @Nullable SegmentPath find(IntList from, IntPredicate goal) {
    return search(from, 0, (state, world, edge) -> 0, 0, goal);
  }

  /** As {@link #find}, where such a path is known to exist. */
  public SegmentPath to(IntList from, IntPredicate goal) {
    return Objects.requireNonNull(find(from, goal), "a path that must exist");
  }

  /**
   * A shortest path from an entry to a goal along which a track spells just this word. It must
   * exist.
   */
  public SegmentPath spelling(IntList entries, Track track, IntList word, IntPredicate goal) {
    Spelling spelling = graph.spelling(track);
    boolean channel = track instanceof Track.Outputs;
    IntList from =
        channel
            ? entries
            : IntArrayList.wrap(
                entries
                    .intStream()
                    .filter(world -> spelling.first(world) == word.getInt(0))
                    .toArray());
    Tracker tracker =
        (spelled, world, edge) -> {
          int letter = spelling.letter(world, edge);
          return letter == WorldGraph.NONE
              ? spelled
              : spelled < word.size() && word.getInt(spelled) == letter
                  ? spelled + 1
                  : Tracker.BLOCKED;
        };
    return Objects.requireNonNull(
        search(from, channel ? 0 : 1, tracker, word.size(), goal), "a word that must be spelled");
  }

  /**
   * The run from an initial world through the history and the path, and then the closer, unless
   * that is {@code end}.
   */
  public Run run(History history, SegmentPath path, Action closer) {
    Deque<IntList> pieces = new ArrayDeque<>();
    if (!closer.isEnd()) {
      pieces.add(
          IntList.of(
              edgeFrom(
                  path.last(),
                  edge ->
                      graph.acts(edge)
                          && graph.action(graph.actionNumber(edge)).asCloser().equals(closer))));
    }
    pieces.addFirst(path.edges());
    int entry = path.entry();
    for (History at = history, earlier = at.earlier();
        earlier != null;
        at = earlier, earlier = at.earlier()) {
      int action = at.lastAction();
      int target = entry;
      IntPredicate enters =
          edge -> graph.actionNumber(edge) == action && graph.target(edge) == target;
      SegmentPath before =
          to(earlier.entries(), world -> edgeFrom(world, enters) != WorldGraph.NONE);
      pieces.addFirst(IntList.of(edgeFrom(before.last(), enters)));
      pieces.addFirst(before.edges());
      entry = before.entry();
    }
    IntList edges = new IntArrayList();
    pieces.forEach(edges::addAll);
    return graph.run(entry, edges);
  }

  private int edgeFrom(int world, IntPredicate test) {
    for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
      if (test.test(edge)) {
        return edge;
      }
    }
    return WorldGraph.NONE;
  }

  /** Breadth first over pairs of a tracker's state, in the high half of a long, and a world. */
  private @Nullable SegmentPath search(
      IntList from, int start, Tracker tracker, int accepting, IntPredicate goal) {
    LongArrayList pairs = new LongArrayList();
    IntList parents = new IntArrayList();
    IntList arrivals = new IntArrayList();
    LongSet seen = new LongOpenHashSet();
    for (int i = 0; i < from.size(); i++) {
      pairs.add(pair(start, from.getInt(i)));
      seen.add(pairs.getLong(i));
      parents.add(WorldGraph.NONE);
      arrivals.add(WorldGraph.NONE);
    }
    for (int i = 0; i < pairs.size(); i++) {
      int state = (int) (pairs.getLong(i) >>> Integer.SIZE);
      int world = (int) pairs.getLong(i);
      if (state == accepting && goal.test(world)) {
        IntList edges = new IntArrayList();
        int at = i;
        for (; parents.getInt(at) != WorldGraph.NONE; at = parents.getInt(at)) {
          edges.add(arrivals.getInt(at));
        }
        Collections.reverse(edges);
        return new SegmentPath((int) pairs.getLong(at), edges, world);
      }
      for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
        budget.spend(1);
        int next = graph.acts(edge) ? Tracker.BLOCKED : tracker.after(state, world, edge);
        if (next != Tracker.BLOCKED && seen.add(pair(next, graph.target(edge)))) {
          pairs.add(pair(next, graph.target(edge)));
          parents.add(i);
          arrivals.add(edge);
        }
      }
    }
    return null;
  }

  private static long pair(int state, int world) {
    return ((long) state << Integer.SIZE) | world;
  }
}
