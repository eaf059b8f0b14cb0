package dev.hyna.check.logic;

import dev.hyna.check.explicit.DeterminismCheck;
import dev.hyna.check.explicit.Region;
import dev.hyna.check.explicit.SegmentPath;
import dev.hyna.kripke.Spelling;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Track;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * What run variables range over on one slice, copied from the Kripke structure when it is first
 * asked for.
 */
final class RunDomains {
  private record ViewKey(int stalledOn, IntList tracks) {}

  private final ListedStructure structure;
  private final WorldGraph graph;
  private final List<Track> tracks;
  private final Region region;
  private final SliceSelector selector;
  private final Map<Integer, Slice> slices = new HashMap<>();
  private final Map<ViewKey, AlignedSlice> views = new HashMap<>();

  RunDomains(ListedStructure structure, List<Track> tracks, Region region, SliceSelector selector) {
    this.structure = structure;
    this.graph = structure.graph();
    this.tracks = tracks;
    this.region = region;
    this.selector = selector;
  }

  private int doneTrack() {
    return tracks.size();
  }

  Slice slice() {
    return slices.computeIfAbsent(
        Claim.RunVariable.ANY_SEGMENT, unused -> copy(selector.closing()));
  }

  /** For a stalled variable it is empty where stalling does not count. */
  Slice of(Claim.RunVariable run) {
    if (!run.isStalled()) {
      return slice();
    }
    return slices.computeIfAbsent(
        run.stalledOn(),
        track ->
            copy(
                selector.closer().isEnd() && !graph.canFinish()
                    ? IntArrayList.toList(
                        region
                            .worlds()
                            .intStream()
                            .filter(structure.endings().stalled(tracks.get(track))))
                    : IntList.of()));
  }

  AlignedSlice view(Claim.RunVariable run, IntList read, Budget budget) {
    return views.computeIfAbsent(
        new ViewKey(run.stalledOn(), read), key -> AlignedSlice.of(of(run), read, budget));
  }

  /** Two segments that break a determinism, or none. */
  List<Segment> fork(Formula.Form form, int track) {
    DeterminismCheck.Failure failure =
        structure
            .determinisms()
            .check(
                new Formula.Determinism(form, tracks.get(track)),
                region,
                selector.closing(),
                selector.closer().isEnd());
    return failure == null ? List.of() : List.of(segment(failure.p()), segment(failure.q()));
  }

  /** The origin of a first or last edge is a world, that of any other an edge of the structure. */
  static SegmentPath path(Segment segment) {
    IntList origins = IntArrayList.toList(segment.edges().intStream().map(segment.slice()::origin));
    return new SegmentPath(
        origins.getInt(0),
        origins.subList(1, origins.size() - 1),
        origins.getInt(origins.size() - 1));
  }

  private Segment segment(SegmentPath path) {
    Slice slice = slice();
    IntList origins = IntArrayList.of(path.entry());
    origins.addAll(path.edges());
    origins.add(path.last());
    IntList edges = new IntArrayList();
    int node = Slice.SOURCE;
    for (int origin : origins) {
      boolean last = edges.size() == origins.size() - 1;
      int edge =
          Arrays.stream(slice.edgesFrom(node))
              .filter(
                  next ->
                      slice.origin(next) == origin && (slice.target(next) == Slice.SINK) == last)
              .findFirst()
              .orElseThrow();
      edges.add(edge);
      node = slice.target(edge);
    }
    return new Segment(slice, edges);
  }

  /** The worlds that reach a goal without an action, through admitted worlds. */
  static IntOpenHashSet reaching(
      WorldGraph graph, IntList goals, IntPredicate admitted, Budget budget) {
    IntOpenHashSet reached = new IntOpenHashSet(goals);
    graph
        .predecessors()
        .searchBack(goals, world -> admitted.test(world) && reached.add(world), budget);
    return reached;
  }

  private Slice copy(IntList closing) {
    Budget budget = structure.budget();
    IntOpenHashSet useful =
        reaching(graph, closing, new IntOpenHashSet(region.worlds())::contains, budget);
    IntList worlds = IntArrayList.toList(region.worlds().intStream().filter(useful::contains));
    List<Spelling> spellings = tracks.stream().map(graph::spelling).toList();
    Slice slice = new Slice(doneTrack() + 1);
    Int2IntOpenHashMap nodes = new Int2IntOpenHashMap(worlds.size());
    worlds.forEach((int world) -> nodes.put(world, slice.addNode()));
    for (int entry : region.history().entries()) {
      if (nodes.containsKey(entry)) {
        slice.addEdge(
            Slice.SOURCE,
            nodes.get(entry),
            entry,
            track -> track == doneTrack() ? Slice.NO_LETTER : spellings.get(track).first(entry),
            budget);
      }
    }
    for (int world : worlds) {
      for (int next = graph.firstEdge(world); next < graph.firstEdge(world + 1); next++) {
        int edge = next;
        if (!graph.acts(edge) && nodes.containsKey(graph.target(edge))) {
          slice.addEdge(
              nodes.get(world),
              nodes.get(graph.target(edge)),
              edge,
              track ->
                  track == doneTrack() ? Slice.NO_LETTER : spellings.get(track).letter(world, edge),
              budget);
        }
      }
    }
    for (int world : closing) {
      boolean done = !selector.closer().isEnd() || graph.isFinished(world);
      slice.addEdge(
          nodes.get(world),
          Slice.SINK,
          world,
          track -> done && track == doneTrack() ? Slice.DONE_LETTER : Slice.NO_LETTER,
          budget);
    }
    return slice;
  }
}
