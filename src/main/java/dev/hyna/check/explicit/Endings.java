package dev.hyna.check.explicit;

import dev.hyna.kripke.Spelling;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Part;
import dev.hyna.policy.Track;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where the closer {@code end} can close a segment. Each set is computed when first asked for. */
public final class Endings {
  private record Watched(List<Track> tracks, boolean done) {}

  private final WorldGraph graph;
  private final Budget budget;
  private final Map<Watched, BitSet> ends = new HashMap<>();
  private final Map<Track, BitSet> stalled = new HashMap<>();
  private @Nullable BitSet silent;

  public Endings(WorldGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
  }

  /** Whether no action can be reached from the world. Every silent world can reach an end. */
  public boolean isSilent(int world) {
    return (graph.isWhole() && graph.actionCount() == 0) || silent().get(world);
  }

  /**
   * Whether a segment begins in the world that an action leads to. A recording that stops with an
   * action has none after it.
   */
  public boolean opensSlice(int world) {
    return !graph.program().isRecorded() || !graph.isFinished(world);
  }

  private BitSet silent() {
    if (silent == null) {
      silent =
          graph.isWhole()
              ? complement(reaching(sourcesOf((world, edge) -> graph.acts(edge))))
              : endsOfSample();
    }
    return silent;
  }

  /**
   * In a sample only a halted world is sure to be an end. But where no step acts, every run can go
   * on to one, and two words that have parted stay apart. So if no run halts, any world will do.
   */
  private BitSet endsOfSample() {
    BitSet worlds = new BitSet();
    IntStream.range(0, graph.size()).filter(graph::isHalted).forEach(worlds::set);
    return worlds.isEmpty() && graph.program().steps().stream().noneMatch(Step::acts)
        ? complement(worlds)
        : worlds;
  }

  /**
   * The worlds at which {@code end} closes a segment for a part: the settled ones, and the silent
   * ones that cannot settle.
   */
  public IntPredicate of(Part part) {
    return ends.computeIfAbsent(
            new Watched(part.formula().tracks(), part.formula().usesDone()), this::ends)
        ::get;
  }

  private BitSet ends(Watched watched) {
    if (!graph.isWhole()) {
      return silent();
    }
    List<Spelling> spellings = watched.tracks().stream().map(graph::spelling).toList();
    BitSet settled =
        complement(
            reaching(
                sourcesOf(
                    (world, edge) -> {
                      for (Spelling spelling : spellings) {
                        if (spelling.adds(world, edge)) {
                          return true;
                        }
                      }
                      return watched.done() && graph.isFinished(graph.target(edge));
                    })));
    settled.and(silent());
    BitSet ends = complement(reaching(settled));
    ends.and(silent());
    ends.or(settled);
    return ends;
  }

  /**
   * The silent worlds in which the values of secret reads can keep a track from getting another
   * letter.
   */
  public IntPredicate stalled(Track track) {
    return stalled.computeIfAbsent(
            track,
            unused -> {
              BitSet worlds = complement(LetterGame.forcedIn(graph, graph.spelling(track), budget));
              worlds.and(silent());
              return worlds;
            })
        ::get;
  }

  private interface EdgeTest {
    boolean test(int world, int edge);
  }

  private BitSet sourcesOf(EdgeTest test) {
    BitSet sources = new BitSet(graph.size());
    for (int world = 0; world < graph.size(); world++) {
      budget.spend(1);
      for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
        if (test.test(world, edge)) {
          sources.set(world);
          break;
        }
      }
    }
    return sources;
  }

  private BitSet reaching(BitSet goals) {
    return graph.predecessors().reaching(goals, budget);
  }

  private BitSet complement(BitSet worlds) {
    worlds.flip(0, graph.size());
    return worlds;
  }
}
